import { expect, test } from 'vitest';
import { readWholeClub } from '@/lib/members/directory/read-club';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { filterOf } from '@/lib/staff/search/filter';
import { findGymMembers } from '@/lib/staff/search/gym-members';
import { findNearMatches } from '@/lib/staff/search/near-matches';
import { useBridge } from '@/tests/support/bridge';
import { insertAttempts, list, searchOf } from '../desk/support';

const bridge = useBridge();

const RENEE = {
  email: 'rq@example.com',
  firstName: 'Renée',
  lastName: 'O’Quill van der Berg',
  personal: { primaryPhone: '(518) 555-0177', barcode: 'KT-004711' },
  agreement: { agreementNumber: '88123' },
};
const OTHER = { email: 'other@example.com', firstName: 'Otto', lastName: 'Other' };

const WAYS = [
  ...['renee', 'RENÉE', 'oquill renee', "O'Quill, Renee", 'o quill', 'vanderberg', 'van der berg'],
  ...['RQ@example.com', '518.555.0177', '+1 (518) 555 0177 x12', '555-0177', '\u202a5185550177\u202c'],
  ...['KT-004711', 'kt004711', '4711', '88123'],
];

const readLists = () => Promise.all(['1001', '1002'].map((club) => readWholeClub({}, club)));

async function found(q, more = {}) {
  const { records } = await filterOf(searchOf({ q, ...more }));
  const { rows } = await findGymMembers(records, await settings());
  return {
    asked: (await list({ q, ...more })).rows.map(({ email }) => email),
    atTheGym: rows.map(({ member, qualification }) => `${member.email} ${qualification?.verdict}`),
  };
}

test('a member is found once however they are typed: before they ask, after, and once their request is pruned', async () => {
  await bridge.enroll(OTHER);
  const { memberId } = bridge.sandbox.abc.addMember(RENEE);
  await readLists();
  const atTheGym = { asked: [], atTheGym: ['rq@example.com eligible'] };
  for (const q of [...WAYS, memberId]) expect(await found(q), q).toEqual(atTheGym);
  for (const more of [{ club: '1002' }, { status: 'mb_success' }, { standing: 'notice' }])
    expect(await found('renee', more)).toEqual({ asked: [], atTheGym: [] });

  const { id, mindbodyClientId } = await bridge.settled((await bridge.submit(RENEE.email)).id, 'mb_success');
  for (const q of [...WAYS, memberId, mindbodyClientId])
    expect(await found(q), q).toEqual({ asked: [RENEE.email], atTheGym: [] });

  await db().intakeAttempt.delete({ where: { id } });
  for (const q of ['oquill', mindbodyClientId]) expect(await found(q), q).toEqual(atTheGym);
});

test('a request with no gym record is found by its plain name and its typed phone', async () => {
  await insertAttempts([{ email: 'a@example.com', name: 'Zoë D’Arcy-Núñez' }]);
  await bridge.submit('nobody@example.com', { phone: '+442079460958' });
  for (const q of ['zoe darcy', "nunez d'arcy"]) expect((await found(q)).asked).toEqual(['a@example.com']);
  for (const q of ['+44 20 7946 0958', '020 7946 0958'])
    expect((await found(q)).asked).toEqual(['nobody@example.com']);
});

test('the list filters by who is in notice, blocked or exempt', async () => {
  await bridge.enroll(OTHER);
  const { id } = await bridge.enroll(RENEE);
  await db().person.updateMany({
    where: { attempts: { some: { id } } },
    data: { noticeEndsOn: '2099-01-01' },
  });
  expect((await list({ standing: 'notice' })).rows).toMatchObject([
    { id, noticeEndsOn: '2099-01-01', blocked: false },
  ]);
  for (const standing of ['blocked', 'exempt']) expect((await list({ standing })).rows).toEqual([]);
});

test('near matches are slips in the email, another club, the phone or the name, strongest first', async () => {
  const add = (firstName, lastName, email, more) =>
    bridge.sandbox.abc.addMember({ firstName, lastName, email, ...more });
  add('Jamie', 'Lunge', 'jamielunge@example.com');
  add('Kai', 'Rower', 'kr77@example.com', { club: '1002', personal: { primaryPhone: '518 555 0166' } });
  await readLists();
  const near = async (email, phone) =>
    (await findNearMatches({ club: '1001', email, phone })).map(
      ({ record, why }) => `${record.member.firstName}: ${why}`,
    );

  const mailbox = 'jamielunge';
  for (let at = 0; at < mailbox.length - 1; at++) {
    const [before, [one, next], after] = [mailbox.slice(0, at), mailbox.slice(at), mailbox.slice(at + 2)];
    for (const slip of [next, next + one, `x${next}`, one + one + next])
      expect(await near(`${before}${slip}${after}@example.com`), slip).toEqual([
        'Jamie: Nearly the same email',
      ]);
  }
  expect(await near('jamielunge@elsewhere.example')).toEqual(['Jamie: The same email before the @']);
  expect(await near('kr77@example.com')).toEqual(['Kai: The same email, at another club']);
  expect(await near('rower.kai@example.com')).toEqual(['Kai: Their name is in the email']);
  expect(await near('jamielunge@exmaple.com', '5185550166')).toEqual([
    'Jamie: Nearly the same email',
    'Kai: The same phone',
  ]);
  expect(await near('a%_@example.com')).toEqual([]);
});
