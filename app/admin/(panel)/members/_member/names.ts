import type { HiddenValues } from '@/app/_components/use-action';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import { fullName, type Member } from '@/lib/vendors/abc/member';

export const nameOn = (member: Member): string => fullName(member) || member.email || 'Unnamed member';

export function nameIn({ member, attempts: [attempt] }: MemberFile): string {
  if (attempt?.responsePayload.erased) return 'Erased member';
  const name = (member && fullName(member)) || attempt?.memberName || attempt?.requestPayload.first_name;
  return name || member?.email || attempt?.email || 'Unnamed member';
}

/** How a form names the member: by a request, while they have one. */
export function whoIn({ person, attempts: [attempt] }: MemberFile): HiddenValues {
  return attempt ? { id: attempt.id } : { personId: person?.id ?? '' };
}

export const recordValues = ({ club, id }: Member): HiddenValues => ({ club, record: id });
