import { config } from '@/lib/platform/config';
import { unknownShape } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { Member } from './member';
import { type ClubDetails, getClub, getMembers, type MemberPage, type Query } from './request';

// A fifth of ABC's largest page keeps a reply to a few megabytes.
const CLUB_PAGE_SIZE = 1000;
// A check-in counts as a change, and half a day of a busy club's must still fit one call.
const LARGEST_PAGE_SIZE = 5000;
const MOST_PAGES = 500;

/** The club's members whose email equals this one, without their agreements. ABC's own match may be loose. */
export async function findPeopleByEmail(caller: Caller, club: string, email: string): Promise<Member[]> {
  const path = `members/personals?email=${encodeURIComponent(email)}`;
  const rows = await allPages(caller, club, 'members/personals', path);
  return rows.filter((member) => member.email === email);
}

/** The same, with their agreements. */
export async function findMembersByEmail(caller: Caller, club: string, email: string): Promise<Member[]> {
  const people = await findPeopleByEmail(caller, club, email);
  const ids = people.map((person) => person.id);
  const [onlyId] = ids;
  if (!onlyId) return [];
  const members =
    ids.length > 1 ? await findMembersByIds(caller, club, ids) : await findMember(caller, club, onlyId);
  return members.map((member) => ({ ...member, email }));
}

/** Members who were transferred, merged or deleted are simply absent from the result. */
export async function findMembersByIds(caller: Caller, club: string, ids: string[]): Promise<Member[]> {
  const found: Member[] = [];
  const batchSize = config().ABC_IDS_PER_CALL;
  for (let start = 0; start < ids.length; start += batchSize) {
    const batch = new Set(ids.slice(start, start + batchSize));
    // The commas must stay literal: ABC has lost results for %2C.
    const path = `members?memberIds=${[...batch].map(encodeURIComponent).join(',')}&size=${batchSize}`;
    found.push(...(await allPages(caller, club, 'members', path)).filter((member) => batch.has(member.id)));
  }
  return found;
}

/** One page of the club's active members. A row may come again on a later page. */
export function listActiveMembers(
  caller: Caller,
  club: string,
  page: number,
  size: number = CLUB_PAGE_SIZE,
): Promise<MemberPage> {
  const path = `members?activeStatus=active&joinStatus=member&size=${size}`;
  return getPage(caller, { club, endpoint: 'members', path, isWholeList: true }, page);
}

/** One page of the club's records, active or not, that changed between two times. ABC reads them in a zone of its own. */
export function listChangedMembers(
  caller: Caller,
  club: string,
  { from, to }: { from: Date; to: Date },
  page: number,
): Promise<MemberPage> {
  const range = [from, to].map((time) => `${time.toISOString().slice(0, 19).replace('T', '%20')}.000000`);
  const path = `members?lastModifiedTimestampRange=${range.join(',')}&size=${LARGEST_PAGE_SIZE}`;
  return getPage(caller, { club, endpoint: 'members', path, isWholeList: true }, page);
}

/** Access is granted by endpoint, so an answer here proves nothing about the club's members. */
export function describeClub(caller: Caller, club: string): Promise<ClubDetails> {
  return getClub(caller, club);
}

export async function findMember(caller: Caller, club: string, id: string): Promise<Member[]> {
  const page = await getMembers(caller, {
    club,
    endpoint: 'members/{id}',
    path: `members/${encodeURIComponent(id)}`,
  });
  return page.members.filter((member) => member.id === id).slice(0, 1);
}

async function allPages(caller: Caller, club: string, endpoint: string, path: string): Promise<Member[]> {
  const byId = new Map<string, Member>();
  for (let page: number | null = 1; page !== null; ) {
    const { members, nextPage }: MemberPage = await getPage(caller, { club, endpoint, path }, page);
    for (const member of members) byId.set(member.id, member);
    page = nextPage;
  }
  return [...byId.values()];
}

async function getPage(caller: Caller, query: Query, page: number): Promise<MemberPage> {
  const { endpoint, path } = query;
  if (page > MOST_PAGES) throw unknownShape({ vendor: 'abc', endpoint }, 'the pages never end');
  const { members, nextPage } = await getMembers(caller, {
    ...query,
    path: page > 1 ? `${path}&page=${page}` : path,
  });
  // The last page may name itself as the next.
  if (members.length === 0 || nextPage === page) return { members, nextPage: null };
  if (nextPage !== null && nextPage < page)
    throw unknownShape({ vendor: 'abc', endpoint }, 'the next page goes back');
  return { members, nextPage };
}
