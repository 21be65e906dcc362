import { db } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import { digest } from '@/lib/values/text';
import { findMembersByEmail } from '@/lib/vendors/abc/client';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import { askAbc } from '../ask-abc';
import { assessorFor } from '../assess';
import { heldByEmail } from '../held-members';
import { findItems, type Result, type RosterItem, settleItems } from '../items';
import { type RosterRun, whileRunning } from '../run';
import { keyTagHolders } from './match-key-tags';
import { matchPerson } from './match-person';

const BATCH_SIZE = 500;

/** A row, with everyone whom ABC has under its email or key tag. */
type Answered = { item: RosterItem; members: Member[] };

/** Settles the next rows of a file. False if none is left. */
export async function matchNextRows(run: RosterRun, lease: Lease, settings: Settings): Promise<boolean> {
  const items = await findItems(db(), run.id, 'pending', BATCH_SIZE);
  const [first] = items;
  if (!first) return false;
  const isListed = (item: RosterItem): boolean => run.state.listed.includes(item.club ?? '');
  const answered = isListed(first)
    ? await fromList(run, items.filter(isListed))
    : await lookUp(run, lease, first, items);

  const matches = answered.map(({ item, members }) => ({
    item,
    members,
    club: item.club ?? '',
    member: matchPerson(members, item.data, settings),
  }));
  await whileRunning(run, lease, async (tx) => {
    const found = matches.flatMap(({ club, member }) => (member ? [{ club, id: member.id }] : []));
    const assess = await assessorFor(tx, found, settings);
    const results = matches.map(({ item, members, club, member }) => ({
      id: item.id,
      ...(member ? assess(club, member) : notFound(item, members, isListed(item))),
      ...(member && item.data.keyTag ? { email: member.email, name: fullName(member) } : {}),
    }));
    await settleItems(tx, 'pending', results);
  });
  return true;
}

async function fromList(run: RosterRun, items: RosterItem[]): Promise<Answered[]> {
  const held = await heldByEmail(
    run.id,
    items.map(({ email }) => email ?? ''),
  );
  const byEmail = Map.groupBy(held, ({ club, member }) => `${club} ${member.email}`);
  const holdersOf = await keyTagHolders(run.id, items);
  return items.map((item) => ({
    item,
    members: item.data.keyTag
      ? holdersOf(item)
      : (byEmail.get(`${item.club} ${item.email}`)?.map(({ member }) => member) ?? []),
  }));
}

async function lookUp(
  run: RosterRun,
  lease: Lease,
  first: RosterItem,
  items: RosterItem[],
): Promise<Answered[]> {
  const { club, email } = first;
  const family = items.filter((item) => item.club === club && item.email === email);
  // A row loses its email when staff erase that person's data.
  if (!club || !email) return family.map((item) => ({ item, members: [] }));

  const asked = await askAbc(run, digest(club, email), (caller) => findMembersByEmail(caller, club, email));
  if ('answer' in asked) return family.map((item) => ({ item, members: asked.answer }));
  await whileRunning(run, lease, (tx) =>
    tx.runItem.updateMany({
      where: { runId: run.id, outcome: 'pending', club, email: asked.isWholeClub ? undefined : email },
      data: { outcome: 'failed', reason: asked.reason },
    }),
  );
  return [];
}

function notFound({ data, name }: RosterItem, others: Member[], amongActive: boolean): Result {
  const key = data.keyTag ? `key tag ${data.keyTag}` : 'this email';
  const names = [...new Set(others.map((member) => fullName(member) || 'someone with no name'))].slice(0, 5);
  const reason =
    names.length > 0
      ? `ABC has ${key} for ${names.join(' and ')}, ${name ? 'not for this name' : 'and the row does not say which'}.`
      : `ABC has no ${amongActive ? 'active ' : ''}member with ${key} at this club.`;
  return { outcome: 'not_found', reason };
}
