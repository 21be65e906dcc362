import { expect, test } from 'vitest';
import { recordsOf } from '@/lib/members/directory/records';
import { askAbout } from '@/lib/members/people/ask-abc';
import { db } from '@/lib/platform/db';
import { useBridge } from '@/tests/support/bridge';
import { sweep } from './support';

const bridge = useBridge();
const ROBERT = { email: 'robert@example.com', firstName: 'Robert', lastName: 'Sample' };

test('a record that is replaced by one under a nickname goes to staff, and the contract stays', async () => {
  const { abc, mindbody } = bridge.sandbox;
  const { member } = await bridge.enroll(ROBERT);
  abc.cancelMember(member.memberId);
  abc.addMember({ ...ROBERT, firstName: 'Bob' });

  expect((await sweep()).items).toMatchObject([
    { outcome: 'needs_look', reason: expect.stringContaining('may be theirs') },
  ]);
  expect(mindbody.terminations).toEqual([]);
});

test('no second client is added when a sweep learns of the cancellation in the middle of the enrollment', async () => {
  const { abc, mindbody, faults } = bridge.sandbox;
  const { id, member } = await bridge.enroll(ROBERT);
  const { personId } = await bridge.settled(id, 'mb_success');
  abc.cancelMember(member.memberId);
  abc.addMember({ ...ROBERT, firstName: 'Bob', club: '1002' });
  const onHit = async () => askAbout({}, await recordsOf(db(), [personId]));
  faults.add({ vendor: 'mindbody', endpoint: 'client/clientduplicates', times: 1, onHit });

  const again = await bridge.submit(ROBERT.email, { club: '1002', firstName: 'Bob' });
  expect(await bridge.settled(again.id, 'needs_review')).toMatchObject({ problemCode: 'same_person' });
  expect(mindbody.clients).toHaveLength(1);
});
