import type { Member } from '@/lib/vendors/abc/member';
import { comparableKeyTag } from '../file/values';
import { heldByKeyTag } from '../held-members';
import type { RosterItem } from '../items';

/** Gives, for any of these rows, who holds its key tag in its club's list. */
export async function keyTagHolders(
  runId: number,
  items: RosterItem[],
): Promise<(item: RosterItem) => Member[]> {
  const tags = items.flatMap(({ data }) => (data.keyTag ? comparableKeyTag(data.keyTag) : []));
  const held = tags.length > 0 ? await heldByKeyTag(runId, tags) : [];
  const byTag = Map.groupBy(held, ({ club, member }) => `${club} ${comparableKeyTag(member.barcode ?? '')}`);
  return ({ club, data: { keyTag = '' } }) =>
    byTag.get(`${club} ${comparableKeyTag(keyTag)}`)?.map(({ member }) => member) ?? [];
}
