import type { Judgement } from '@/lib/members/eligibility/judge';
import { type Db, db } from '@/lib/platform/db';
import type { IntakeAttempt } from '@/lib/platform/db/generated/client';
import type { Member } from '@/lib/vendors/abc/member';
import { contractIdOfPurchase, type StoredPurchase } from '@/lib/vendors/mindbody/stored-purchase';
import type { Client, ClientRef } from '@/lib/vendors/mindbody/types';
import { STOPPED, type Status } from './status';

export type Source = 'form' | 'desk' | 'roster' | 'adopted';

export type RequestPayload = {
  club?: string;
  email?: string;
  phone?: string;
  first_name?: string;
  /** False keeps the bridge's own emails from the member. */
  notify?: boolean;
};

/** Keys are added or updated, never removed: null or false stands for "no longer". */
export type ResponsePayload = {
  abc_member_id?: string;
  member_name?: string;
  abc_member?: Member;
  eligibility?: Judgement;
  exemption?: { by: string; reason: string } | null;

  mindbody_client_id?: string;
  mindbody_client?: Client;
  mindbody_contract_id?: number;
  mindbody_contract_purchase?: StoredPurchase;
  mindbody_duplicate_client_reactivated?: boolean;
  mindbody_password_reset_sent?: boolean;
  /** Changes whenever another password email is due. */
  password_reset_round?: string;
  /** Set before a purchase is sent, so that a failed attempt with a live contract is never written off. */
  may_hold_contract?: boolean;
  /** Set before the first row is terminated, so that a contract left half ended is mended. */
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

export function clientOf({ mindbodyClientId, responsePayload }: Attempt): ClientRef | null {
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
