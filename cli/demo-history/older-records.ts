import { memberPayload } from '@/lib/members/attempts/attempt';
import { judge } from '@/lib/members/eligibility/judge';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import type { ProblemCode } from '@/lib/members/problems';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { findMember } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import { type InventedMember, invent } from '@/sandbox/demo/members';
import { asClient } from '@/sandbox/demo/seed';
import type { Client } from '@/sandbox/mindbody/types';
import { LAKESIDE, type Stage } from './stage';

/** The muddles that this bridge never makes, and that only an older one's records can bring. */
export async function copyOlderRecords({ abc, mindbody }: Stage): Promise<void> {
  const current = await settings();
  const withContract = (member: InventedMember): Client => {
    const client = mindbody.addClient(asClient(member));
    mindbody.addContractRow(client);
    return client;
  };
  async function copy(invented: InventedMember, client?: Client, problemCode?: ProblemCode): Promise<void> {
    const { club, email } = invented;
    const [member] = (await findMember({}, club, abc.addMember(invented).memberId)) as [Member];
    const responsePayload = {
      ...memberPayload(member, judge(member, current)),
      ...(client && { mindbody_client_id: client.Id, mindbody_contract_id: client.contracts[0]?.ContractID }),
    };
    const status = problemCode ? 'needs_review' : 'mb_success';
    await db().intakeAttempt.create({
      data: { club, email, source: 'adopted', status, problemCode, responsePayload },
    });
  }

  const personal = { primaryPhone: '(518) 555-0133' };
  for (const details of [{}, { club: LAKESIDE, email: 'toni.t@example.com' }]) {
    const record = invent('Toni', 'Twice', { personal, ...details });
    await copy(record, withContract(record));
  }
  const sharer = invent('Shay', 'Sharing');
  const shared = withContract(sharer);
  await copy(sharer, shared);
  await copy({ ...sharer, firstName: 'Sky' }, shared);
  const leftover = invent('Lane', 'Leftover');
  await copy(leftover, withContract(leftover), 'may_hold_contract');
  await copy(invent('Umber', 'Unfinished'), undefined, 'left_unfinished');
  await linkAttempts();
}
