import { expect, test } from 'vitest';
import { submitIntake } from '@/lib/members/intake/submit';
import { acceptInvitation } from '@/lib/members/newcomers/invitation';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { retryNow } from '@/lib/staff/desk/retry';
import { chooseNewClient } from '@/lib/staff/desk/review';
import { sweep } from '../../runs/sweep/support';
import { DESK, useBridge } from '../../support/bridge';
import { covering, invent, LOW } from '../../support/people';

const bridge = useBridge();
const PAT = invent('Pat');
const abc = () => bridge.sandbox.abc;
const mindbody = () => bridge.sandbox.mindbody;
const tally = () => [mindbody().clients.length, mindbody().purchases.length];
const refuse = (club) =>
  bridge.sandbox.faults.add({ vendor: 'abc', status: 400, match: ({ url }) => url.includes(`/${club}/`) });

test('a review of which client is theirs closes once another request has given them one', async () => {
  mindbody().addClient({ FirstName: 'Paddy', LastName: 'Sample', Email: PAT.email });
  abc().addMember(PAT);
  const { id } = await bridge.submit(PAT.email);
  await bridge.settled(id, 'needs_review');
  const email = 'pat@work.example.com';
  const client = mindbody().addClient({ FirstName: 'Pat', LastName: 'Sample', Email: email });
  await bridge.enroll({ ...PAT, club: '1002', email });

  expect((await bridge.settled(id, 'mb_success')).mindbodyClientId).toBe(client.Id);
  await expect(chooseNewClient(DESK, id)).rejects.toThrow('already been dealt with');
  expect(tally()).toEqual([2, 1]);
});

test('a Jr is not answered from the record of the Sr on the same email', async () => {
  abc().addMember({ ...PAT, lastName: 'Sample Sr' });
  const personal = { primaryPhone: '(212) 555-0177', birthDate: '2001-01-01' };
  const junior = abc().addMember({ ...PAT, lastName: 'Sample Jr', personal });
  const { attempt } = await submitIntake(
    {
      club: '1001',
      email: PAT.email,
      firstName: 'Pat',
      phone: '2125550177',
      source: 'form',
      actor: 'member',
    },
    await settings(),
  );
  expect((await bridge.settled(attempt.id, 'mb_success')).abcMemberId).toBe(junior.memberId);
});

test.each([0, 1])(
  'an invitation enrolls no relative who is left on its address (ABC fails %i times)',
  async (times) => {
    const { memberId } = abc().addMember({ ...PAT, email: 'corrected@example.com' });
    abc().addMember(invent('Kid', { email: PAT.email }));
    const fault = times && bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
    const { attempt } = await acceptInvitation({
      club: '1001',
      id: memberId,
      email: PAT.email,
      firstName: 'Pat',
    });
    if (fault) fault.remove();

    await bridge.settled(attempt.id, 'member_missing');
    expect(tally()).toEqual([0, 0]);
  },
);

test('a club that fails does not stop someone who qualifies at another', async () => {
  const { id } = await bridge.enroll(PAT);
  abc().addMember({ ...PAT, ...LOW, club: '1002' });
  await sweep();
  mindbody().clients[0].contracts.length = 0;
  await db().$executeRaw`DELETE FROM vendor_writes`;
  refuse('1002');

  await retryNow(DESK, id);
  await expect.poll(tally).toEqual([1, 2]);
});

test('a cancelled record at a club that was removed, and is refused, keeps no contract alive', async () => {
  const { member, client } = await bridge.enroll(PAT);
  const earlier = abc().addMember({ ...PAT, club: '1002' });
  await sweep();
  abc().cancelMember(earlier.memberId);
  await sweep();
  bridge.configure({ CLUBS: '1001:Downtown' });
  refuse('1002');

  abc().cancelMember(member.memberId);
  expect((await sweep()).items).toMatchObject([{ outcome: 'terminated' }]);
  expect(covering(bridge.sandbox, client)).toEqual([]);
});

test('a row that was ended, and still reads as open, is not taken for their contract', async () => {
  bridge.configure({ MBO_SETTLE_MS: '30000' });
  const { id, member, client } = await bridge.enroll(PAT);
  abc().updateMember(member.memberId, LOW);
  await sweep();
  const ended = structuredClone(client.contracts);
  for (const row of client.contracts) row.TerminationDate = null;
  abc().updateMember(member.memberId, { agreement: { nextDueAmount: '59.99' } });

  bridge.sandbox.calls.clear();
  await bridge.submit(PAT.email);
  const reads = () => bridge.sandbox.calls.list.filter(({ url }) => url.includes('clientcontracts')).length;
  await expect.poll(reads).toBeGreaterThan(0);
  client.contracts.splice(0, Infinity, ...ended);
  await bridge.settled(id, 'mb_success');
  expect(covering(bridge.sandbox, client)).toEqual([101]);
});
