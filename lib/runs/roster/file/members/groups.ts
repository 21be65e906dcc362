import type { Club } from '@/lib/platform/settings/fields';
import { clubHeadedBy } from '../clubs';
import { isReportWording } from '../words';

/** What the group rows so far say about the rows that follow. */
export type Groups = {
  /** As the file has it, or ''. */
  club: string;
  /** Whether the last group row named a club, and no person has followed it yet. */
  isFresh: boolean;
  /** Whether clubs have groups of their own, such as plans. */
  isNested: boolean;
};

export const NO_GROUPS: Groups = { club: '', isFresh: false, isNested: false };

export function afterGroupRow(groups: Groups, text: string, clubs: Club[]): Groups {
  const club = clubHeadedBy(text, clubs);
  if (club) return { ...groups, club, isFresh: true };
  if (groups.isFresh) return { ...groups, isNested: true };
  // After "Lakeside" and its members, "Uptown" is a club that we know by no such name. They are not Lakeside's.
  const isSibling =
    /^\D+$/.test(groups.club) && !groups.isNested && !isReportWording(text) && !text.includes(':');
  return isSibling ? { ...groups, club: text, isFresh: true } : groups;
}
