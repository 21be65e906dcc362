import { query } from '../../cli/support';
import { createDatabase } from '../../support/database';

/** A database as the Rails bridge makes it, on a server whose zone is not UTC. */
export async function olderBridge(rows = []) {
  const url = await createDatabase();
  await query(
    url,
    `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET timezone = 'Pacific/Auckland';
     CREATE TABLE intake_attempts (
       id bigserial PRIMARY KEY, club varchar, email varchar, status varchar, attempts_count integer,
       request_payload jsonb, response_payload jsonb, error_message text,
       created_at timestamp(6) NOT NULL, updated_at timestamp(6) NOT NULL, UNIQUE (club, email))`,
  );
  const defaults = {
    club: '1001',
    status: 'mb_success',
    attempts_count: 1,
    created_at: '2025-03-01 23:30:00',
    updated_at: '2025-03-02 01:00:00',
  };
  await query(
    url,
    'INSERT INTO intake_attempts SELECT * FROM jsonb_populate_recordset(NULL::intake_attempts, $1)',
    [JSON.stringify(rows.map((row, id) => ({ id, ...defaults, ...row })))],
  );
  return { url, query: (text, values) => query(url, text, values) };
}

/** Someone whom the older bridge enrolled in the sandbox, and the payload that it kept. */
export function enrolledEarlier({ abc, mindbody }, email) {
  const member = abc.addMember({ email });
  const client = mindbody.addClient({ FirstName: 'Morgan', LastName: 'Monthly', Email: email });
  mindbody.addContractRow(client);
  const payload = {
    abc_member_id: member.memberId,
    mindbody_client_id: client.Id,
    mindbody_contract_id: 101,
  };
  return { member, client, payload };
}

export const holdsContract = (client) => client.contracts.some((row) => !row.TerminationDate);
