import type { Club } from '@/lib/platform/settings/fields';
import { parseClubNumber } from '@/lib/values/club-number';
import { fold } from '@/lib/values/text';
import { plainDigits } from './values';

const LABELLED =
  /^(?:home )?(?:club|location|gym|site|branch)(?: (?:name|number|nbr|no|id)\b)?(?:\s*[:#=–-][\s:#]*|\.? (?=\d))(.+)/i;
const NUMBER_AND_NAME = /^#?(\d{3,5})(?:[\s:–-]+(\D+))?$|^(\D+?)[\s(#–-]+(\d{3,5})\)?$/;

/** The club that is exactly this number or name. */
export function clubCalled(text: string, clubs: Club[]): Club | undefined {
  // Folding drops a thousands separator or a "#".
  const folded = fold(plainDigits(text));
  const number = parseClubNumber(folded);
  return clubs.find((club) => club.number === number || (folded && fold(club.name) === folded));
}

/** The same, or one whose number stands in the text, as in "1002 - Lakeside". */
export function clubIn(text: string, clubs: Club[]): Club | undefined {
  const mentioned = text.match(/\d{3,}/g)?.map((digits) => clubCalled(digits, clubs));
  return clubCalled(text, clubs) ?? mentioned?.find(Boolean);
}

/** What a title or group row gives as the club of the rows below it. It need not be one of ours. */
export function clubHeadedBy(text: string, clubs: Club[]): string | undefined {
  const labelled = LABELLED.exec(text)?.[1]?.replace(/\s*\((?:cont|\d+ [a-z]).*/i, '');
  if (labelled) {
    const numbers = labelled.match(/\d{3,}/g) ?? [];
    // A title that lists several clubs heads none of them.
    if (numbers.length > 1 || /^all\b/i.test(labelled)) return undefined;
    return clubIn(labelled, clubs)?.number ?? numbers[0] ?? labelled;
  }
  const name = text.replace(/\s*\((?:cont|\d{1,2}\)|\d+ [a-z]).*|:$/i, '');
  if (clubCalled(name, clubs)) return name;
  const bare = name.replace(/^club | (?:club|gym|members)$/i, '');
  if (clubCalled(bare, clubs)) return bare;
  const [, before, nameAfter, , after] = NUMBER_AND_NAME.exec(text) ?? [];
  const number = before ?? after ?? '';
  if (clubCalled(number, clubs)) return number;
  // Written as ours are, as "7777 Uptown", but not a year.
  return nameAfter && !/^20\d\d$/.test(number) && number.length > 3 && !/ /.test(nameAfter)
    ? number
    : undefined;
}
