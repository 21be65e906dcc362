import { type Db, db } from '@/lib/platform/db';
import { fromNow, jsonb } from '@/lib/platform/db/sql';
import type { Member } from '@/lib/vendors/abc/member';
import { storableRows } from './items';

/** `member` is null if ABC was asked for this id and no longer has it. */
export type HeldMember = { id: string; club: string; member: Member | null };

// Nobody is enrolled on an older answer, however long a preview or a pause has lasted.
const GOOD_FOR_MS = 15 * 60_000;

export async function holdMembers(tx: Db, runId: number, members: HeldMember[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO roster_members (run_id, club, abc_member_id, email, member)
    SELECT DISTINCT ON (club, id) ${runId}::int, club, id, member->>'email', member
    FROM jsonb_to_recordset(${jsonb(storableRows(members))}) AS held (club text, id text, member jsonb)
    ON CONFLICT (abc_member_id, club, run_id)
    DO UPDATE SET email = excluded.email, member = excluded.member, fetched_at = now()`;
}

export function heldByEmail(runId: number, emails: string[]): Promise<(HeldMember & { member: Member })[]> {
  return db().$queryRaw`
    SELECT abc_member_id AS id, club, member FROM roster_members WHERE run_id = ${runId} AND email = ANY(${emails})`;
}

/** `tags` are as `comparableKeyTag` gives them. */
export function heldByKeyTag(runId: number, tags: string[]): Promise<(HeldMember & { member: Member })[]> {
  return db().$queryRaw`
    SELECT abc_member_id AS id, club, member FROM roster_members
    WHERE run_id = ${runId} AND ltrim(upper(member->>'barcode'), '0') = ANY(${tags})`;
}

export function freshlyHeld(runId: number, ids: string[]): Promise<HeldMember[]> {
  return db().$queryRaw`
    SELECT abc_member_id AS id, club, member FROM roster_members
    WHERE run_id = ${runId} AND abc_member_id = ANY(${ids}) AND fetched_at > ${fromNow(-GOOD_FOR_MS)}`;
}

export async function releaseMembers(tx: Db, runId: number): Promise<void> {
  await tx.rosterMember.deleteMany({ where: { runId } });
}
