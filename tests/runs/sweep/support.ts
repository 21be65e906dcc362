import { db } from '@/lib/platform/db';
import { sweepToEnd } from '@/lib/runs/sweep/run-to-end';

/** Runs a sweep to its end, and returns its summary, its run and its items. */
export async function sweep({ dryRun = false } = {}) {
  const { summary, errors } = await sweepToEnd({ dryRun, onProgress: () => {} });
  const run = await db().run.findFirst({ where: { kind: 'sweep' }, orderBy: { id: 'desc' } });
  return { summary, errors, run, items: await itemsOf(run.id) };
}

export const itemsOf = (runId) => db().runItem.findMany({ where: { runId }, orderBy: { id: 'asc' } });

export const openRows = (client) => client.contracts.filter((row) => !row.TerminationDate);

/** Members who are enrolled already, as an older bridge would have left them: in the sandbox and in the table. */
export async function seedEnrolled(sandbox, count, { club = '1001', prefix = `m${club}-` } = {}) {
  const people = Array.from({ length: count }, (_, n) => {
    const email = `${prefix}${n}@example.com`;
    const lastName = club === '1001' ? `Member${n}` : `Member${n}At${club}`;
    const { memberId } = sandbox.abc.addMember({ club, email, firstName: 'Sample', lastName });
    const client = sandbox.mindbody.addClient({ FirstName: 'Sample', LastName: lastName, Email: email });
    sandbox.mindbody.addContractRow(client, { StartDate: '2020-01-01', EndDate: '2098-01-01' });
    return { email, memberId, client };
  });
  const rows = people.map(({ email, memberId, client }) => ({
    email,
    payload: {
      abc_member_id: memberId,
      member_name: `Sample ${client.LastName}`,
      mindbody_client_id: client.Id,
      mindbody_contract_id: 101,
    },
  }));
  await db().$executeRaw`
    INSERT INTO intake_attempts (club, email, status, response_payload)
    SELECT ${club}, email, 'mb_success', payload FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS row (email text, payload jsonb)`;
  return people;
}

/** The variable for a Top plan for Platinum members, whose contract is `top`, above the usual one. */
export function twoPlans(sandbox, contract = {}) {
  const { Id } = sandbox.mindbody.addContract({ Name: 'All Access', ...contract });
  const plans = [
    { name: 'Top', contract: 'All Access', types: ['Platinum'] },
    { name: 'Standard', contract: 'Gym Partner Membership', monthly: 49 },
  ];
  return { PLANS: JSON.stringify(plans), top: Id };
}
