import { db, pool } from '@/lib/platform/db';
import { searchAttempts } from '@/lib/staff/search/attempts';
import { parseSearch } from '@/lib/staff/search/params';
import { DESK } from '../../support/bridge';

export const MORGAN = { email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };
export const BASIC_PLAN = { agreement: { nextDueAmount: '39.99' } };

export const searchOf = (params) => parseSearch(params).search;
export const list = (params = {}) => searchAttempts(searchOf(params));

/** Stores attempts as they are, with no job. Returns their ids. */
export async function insertAttempts(attempts) {
  const { rows } = await pool().query(
    `INSERT INTO intake_attempts (club, email, status, problem_code, error_message, updated_at, response_payload)
     SELECT coalesce(club, '1001'), email, coalesce(status, 'mb_success'), problem, error, coalesce(at, now()),
       jsonb_strip_nulls(jsonb_build_object('member_name', name, 'abc_member_id', abc, 'mindbody_client_id', client))
     FROM jsonb_to_recordset($1) AS given (club text, email text, status text, problem text, error text,
       at timestamptz, name text, abc text, client text) RETURNING id`,
    [JSON.stringify(attempts)],
  );
  return rows.map(({ id }) => id);
}

/** Adds an ABC member, sends the form, and resolves with the attempt once it rests at `status`. */
export async function submitted(bridge, status, fields = MORGAN) {
  const { club } = bridge.sandbox.abc.addMember(fields);
  const { id } = await bridge.submit(fields.email, { club, firstName: fields.firstName });
  return bridge.settled(id, status);
}

export const refuseNewClients = (bridge, message = 'The postal code is not valid.') =>
  bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    status: 400,
    body: { Error: { Code: 'ValidationFailed', Message: message } },
  });

/** What this person is recorded as having done to the attempt. */
export async function auditOf(attemptId, { email } = DESK) {
  const where = { attemptId, actor: email, message: { not: null } };
  return (await db().event.findMany({ where, orderBy: { id: 'asc' } })).map(({ message }) => message);
}
