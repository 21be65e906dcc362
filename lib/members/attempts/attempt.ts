import type { Judgement } from '@/lib/members/eligibility/judge';
import { type Db, db } from '@/lib/platform/db';
import type { IntakeAttempt } from '@/lib/platform/db/generated/client';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import { contractIdOfPurchase, type StoredPurchase } from '@/lib/vendors/mindbody/stored-purchase';
import type { Client, ClientRef } from '@/lib/vendors/mindbody/types';
import { STOPPED, type Status } from './status';

/** `sync`: the bridge enrolled them unasked. */
export type Source = 'form' | 'desk' | 'roster' | 'adopted' | 'invitation' | 'sync';

export type RequestPayload = {
  club?: string;
  email?: string;
  phone?: string;
  first_name?: string;
  /** The ABC record that an invitation was for. */
  invited_id?: string;
  /** The request was a relative's, so the next check is of the attempt's own ABC record alone. */
  own_record_only?: boolean;
  /** They opened a link that was sent to the email. */
  confirmed?: boolean;
  /** False keeps the bridge's own emails from the member. */
  notify?: boolean;
};

/** Keys are added or updated, never removed: null or false stands for "no longer". */
export type ResponsePayload = {
  abc_member_id?: string | null;
  member_name?: string;
  abc_member?: Member;
  eligibility?: Judgement;
  /** Several relatives have the email, and none has the first name that was typed. */
  name_fits_nobody?: boolean;
  /** The status is `member_missing` only because the request was closed: ABC never answered. */
  closed_unanswered?: boolean;
  /** This and the next few are copies of what the person's row says, for readers of the payload. */
  exemption?: { by: string; reason: string } | null;

  mindbody_client_id?: string | null;
  /** The name and email are blanked soon after `mindbody_said_at`, here and among the candidates. */
  mindbody_client?: Client | null;
  mindbody_said_at?: string;
  mindbody_contract_id?: number;
  mindbody_contract_purchase?: StoredPurchase;
  mindbody_duplicate_client_reactivated?: boolean;
  mindbody_password_reset_sent?: boolean;
  /** Changes whenever another password email is due. */
  password_reset_round?: string;
  /** Set before a purchase is sent, so that a failed attempt with a live contract is never written off. */
  may_hold_contract?: boolean;
  termination_started?: boolean;
  unreviewed_charge_cents?: number;

  /** What a review offers or asks, and then what staff answered. */
  client_candidates?: (Client & { holdsContract?: boolean })[];
  missing_fields?: string[];
  client_choice?: { round: string; client: ClientRef | null } | null;
  supplied_fields?: Record<string, string>;

  /** The cause that admins were last mailed about, so that a resubmission does not mail them again. */
  alerted_problem?: string | null;
  erased?: boolean;
};

export type Attempt = Omit<IntakeAttempt, 'status' | 'source' | 'requestPayload' | 'responsePayload'> & {
  status: Status;
  source: Source;
  requestPayload: RequestPayload;
  responsePayload: ResponsePayload;
};

export function asAttempt(row: IntakeAttempt): Attempt {
  return row as unknown as Attempt;
}

export async function findAttempt(id: number, client: Db = db()): Promise<Attempt | null> {
  const row = await client.intakeAttempt.findUnique({ where: { id } });
  return row && asAttempt(row);
}

/** Reads the attempt, and keeps others from changing it until the transaction ends. */
export async function lockAttempt(tx: Db, id: number): Promise<Attempt | null> {
  await tx.$executeRaw`SELECT FROM intake_attempts WHERE id = ${id} FOR NO KEY UPDATE`;
  return findAttempt(id, tx);
}

export async function findAttemptByStatusToken(token: string): Promise<Attempt | null> {
  if (!/^[0-9a-f]{32}$/.test(token)) return null;
  const row = await db().intakeAttempt.findUnique({ where: { statusToken: token } });
  if (row) return asAttempt(row);
  const former = await db().formerStatusLink.findUnique({ where: { token } });
  return former && findAttempt(former.attemptId);
}

/** Oldest first. */
export async function attemptsOf(personId: number, client: Db = db()): Promise<Attempt[]> {
  return (await client.intakeAttempt.findMany({ where: { personId }, orderBy: { id: 'asc' } })).map(
    asAttempt,
  );
}

/** An attempt's copy of ABC's answer. */
export function memberPayload(member: Member, { verdict, reason }: Judgement): ResponsePayload {
  return {
    abc_member_id: member.id,
    member_name: fullName(member),
    abc_member: member,
    eligibility: { verdict, reason },
  };
}

export function clientIn({ mindbodyClientId, responsePayload }: Attempt): ClientRef | null {
  return mindbodyClientId
    ? { id: mindbodyClientId, uniqueId: responsePayload.mindbody_client?.uniqueId ?? null }
    : null;
}

export function mayHoldContract({ status, problemCode, responsePayload }: Attempt): boolean {
  if (status === 'mb_success') return true;
  return (
    STOPPED.includes(status) &&
    (responsePayload.may_hold_contract === true || problemCode === 'may_hold_contract')
  );
}

export function contractIdOf({ responsePayload }: Attempt): number | null {
  return (
    Number(responsePayload.mindbody_contract_id) ||
    contractIdOfPurchase(responsePayload.mindbody_contract_purchase)
  );
}
