import { describe, expect, test } from 'vitest';
import { dueOf } from '@/lib/members/eligibility/due';
import { barFor } from '@/lib/members/newcomers/bars';
import { compareRecords } from '@/lib/members/people/compare-records';
import { trustedPhone } from '@/lib/members/reconcile/add-client';
import { whoseClient } from '@/lib/members/reconcile/choose-client';
import { rankOf } from '@/lib/members/reconcile/plan-contracts';
import { formatPlans, plans } from '@/lib/platform/settings/plans';

const paying = (dollars, membershipType = 'Premier') => ({
  paymentFrequency: 'Monthly',
  nextDueCents: dollars * 100,
  downPaymentCents: 0,
  membershipType,
});
const PAT = {
  ...{ id: 'a', club: '1001', firstName: 'Pat', lastName: 'Sample', email: 'pat@example.com' },
  ...{
    phone: '(212) 555-0101',
    birthDate: '1980-02-03',
    isActive: true,
    isProspect: false,
    agreement: paying(60),
  },
};
const OTHER = { email: 'other@example.com', phone: '(212) 555-0102' };
const LEFT = { isActive: false };
const ONCE_PATS = { formerEmailsOf: ({ id }) => (id === 'b' ? [PAT.email] : []) };

describe('two ABC records', () => {
  test.each([
    ['joined by staff', { ...OTHER, firstName: 'Lee', birthDate: '2001-01-01' }, 'same', { ruling: true }],
    ['parted by staff', {}, 'different', { ruling: false }],
    [
      'one member id, in two clubs',
      { id: 'a', club: '1002', ...OTHER, firstName: 'Lee', birthDate: '2001-01-01' },
      'same',
    ],
    ['one name, birth date and email', { phone: OTHER.phone }, 'same'],
    [
      'one name, birth date and phone, however written',
      { email: OTHER.email, phone: undefined, otherPhone: '+1 212.555.0101' },
      'same',
    ],
    ['conflicting birth dates', { birthDate: '2005-02-03' }, 'different'],
    ['twins, both active', { firstName: 'Lee' }, 'different'],
    ['one name and email, and no birth date', { birthDate: undefined }, 'unclear'],
    ['one name and birth date', OTHER, 'unclear'],
    ['a nickname, on one email and birth date', { firstName: 'Patty', ...LEFT }, 'unclear'],
    ['a new surname, on one email and birth date', { lastName: 'Married' }, 'unclear'],
    [
      'a new surname, on a former email and one birth date',
      { ...OTHER, lastName: 'Married' },
      'unclear',
      ONCE_PATS,
    ],
    ['one name and birth date, and a former email', OTHER, 'unclear', ONCE_PATS],
    ['a birth date before 1910, which is unknown', { birthDate: '1900-01-01' }, 'unclear'],
    ['the desk’s own email and phone', {}, 'unclear', { placeholders: new Set([PAT.email, '2125550101']) }],
    ['one name and phone alone', { email: OTHER.email, birthDate: undefined }, 'different'],
    ['one email alone', { firstName: 'Lee', birthDate: undefined, ...LEFT }, 'different'],
  ])('%s', (_name, changes, kinship, known = {}) => {
    const other = { ...PAT, id: 'b', ...changes };
    expect([compareRecords(PAT, other, known), compareRecords(other, PAT, known)]).toEqual([
      kinship,
      kinship,
    ]);
  });

  test('what neither has matches nothing', () => {
    const blank = { ...PAT, email: undefined, phone: undefined, birthDate: '1901-01-01' };
    expect(compareRecords(blank, { ...blank, id: 'b' })).toBe('different');
  });
});

const PLANS =
  plans.parse(`[{ "name": "Top", "contract": "All Access", "types": ["Platinum"], "clubs": [1001] },
  { "name": "Standard", "contract": "Studio Access", "monthly": 49, "biweekly": 24.98 }]`);
const RULES = { plans: PLANS };
const record = (changes = {}, state = {}) => ({ member: { ...PAT, ...changes }, ...state });

describe('what a person is due', () => {
  test.each([
    [
      'the first plan that fits, in any case and whatever they pay',
      [record({ agreement: paying(0, 'PLATINUM') })],
      { plan: 'Top' },
    ],
    [
      'not a plan of another club',
      [record({ club: '1002', agreement: paying(60, 'Platinum') })],
      { plan: 'Standard', unsurePlans: [] },
    ],
    [
      'no plan once cancelled',
      [record({ status: 'Cancelled', agreement: paying(60, 'Platinum') })],
      { verdict: 'ineligible' },
    ],
    [
      'no plan for a way of paying that none names',
      [
        record({
          agreement: { term: 'Cash', nextDueCents: 0, downPaymentCents: 90000, membershipType: 'Premier' },
        }),
      ],
      { verdict: 'ineligible' },
    ],
    [
      'a later plan, where an earlier is unsure',
      [record({ agreement: { ...paying(60), membershipType: undefined } })],
      { plan: 'Standard', unsurePlans: ['Top'] },
    ],
    [
      'the best of their records',
      [
        record(LEFT),
        record({ id: 'b', club: '1002' }),
        record({ id: 'c', agreement: paying(0, 'Platinum') }),
      ],
      { plan: 'Top' },
    ],
    [
      'nothing clear while any record is unsure',
      [record(LEFT), record({ id: 'b', agreement: paying(0) })],
      { verdict: 'unsure' },
    ],
    [
      'nothing clear while a record has vanished',
      [record(LEFT), record({ id: 'b' }, { gone: true })],
      { verdict: 'unsure' },
    ],
    [
      'nothing, if the vanished record was transferred and then cancelled',
      [record({}, { gone: true }), record({ club: '1002', ...LEFT })],
      { verdict: 'ineligible' },
    ],
    [
      'the contract, by a club’s last stored list',
      [record(LEFT), record({ id: 'b' }, { unasked: true })],
      { verdict: 'eligible' },
    ],
    [
      'no ending, by a club’s last stored list',
      [record(LEFT), record({ id: 'b', ...LEFT }, { unasked: true })],
      { verdict: 'unsure' },
    ],
  ])('%s', (_name, records, due) => {
    expect(dueOf(records, RULES)).toMatchObject(due);
  });
});

describe('plans', () => {
  test('they read back as they were written', () => {
    expect(PLANS[1]).toMatchObject({ monthly: 4900, biweekly: 2498 });
    expect(plans.parse(formatPlans(PLANS))).toEqual(PLANS);
  });

  test.each([
    ['Top', 'must be a JSON list'],
    ['[{"name": "Top"}]', 'plan 1: contract'],
    ['[{"name": "Top", "contract": "A", "type": ["Platinum"]}]', 'may hold only'],
    ['[{"name": "Top", "contract": "A", "clubs": []}]', 'must not be an empty list'],
    ['[{"name": "Top", "contract": "A", "monthly": -1}]', 'plan 1: monthly'],
    ['[{"name": "Top", "contract": "A"}, {"name": "top", "contract": "B"}]', 'each plan once'],
  ])('%s is refused', (text, words) => {
    expect(plans.safeParse(text).error.issues[0].message).toContain(words);
  });

  const known = [
    { plan: 'Top', namedAs: 'allaccess', contractId: 1 },
    { plan: 'Standard', namedAs: 'studioaccess', contractId: 2 },
    { plan: 'Top', namedAs: 'lastyear', contractId: 3 },
    { plan: 'Removed', namedAs: 'removed', contractId: 4 },
    { plan: '', namedAs: '', contractId: 5 },
  ];
  test.each([
    [2, 'Top', [], 'lower'],
    [1, 'Standard', [], 'higher'],
    [1, 'Standard', ['Top'], 'right'],
    [3, 'Top', [], 'right'],
    [3, 'Standard', [], 'higher'],
    [4, 'Standard', [], 'higher'],
    [5, 'Top', [], 'right'],
  ])('contract %i, for someone due %s and unsure of %j, is %s', (contractId, plan, unsurePlans, rank) => {
    expect(rankOf(contractId, { verdict: 'eligible', plan, unsurePlans }, PLANS, known)).toBe(rank);
  });
});

describe('a client with their email', () => {
  test.each([
    ['belongs to another person', { isTaken: true }, 'relative'],
    ['bears the name of another person on the email', { firstName: 'Lee', birthDate: null }, 'relative'],
    ['has the same name', { firstName: 'PAT Q', birthDate: null }, 'theirs'],
    ['has the same name and a birth date before 1910', { birthDate: '1900-01-01' }, 'theirs'],
    ['has another first name and birth date', { firstName: 'Kit', birthDate: '2010-01-01' }, 'relative'],
    ['has a nickname', { firstName: 'Patty' }, 'unclear'],
    ['has a former surname', { lastName: 'Maiden' }, 'unclear'],
    ['has the same name, born on another day', { birthDate: '2010-01-01' }, 'unclear'],
  ])('%s', (_name, changes, whose) => {
    const others = [{ firstName: 'Lee', lastName: 'Sample' }, PAT];
    expect(whoseClient({ ...PAT, isTaken: false, ...changes }, PAT, others)).toBe(whose);
  });
});

test.each([
  ['ABC has it', 'form', { phone: '2125550101' }, PAT, '2125550101'],
  ['ABC has none', 'form', { phone: '5185550100' }, { ...PAT, phone: undefined }, '5185550100'],
  ['staff typed it', 'desk', { phone: '5185550100' }, PAT, '5185550100'],
  ['the email was confirmed', 'form', { phone: '5185550100', confirmed: true }, PAT, '5185550100'],
  ['anyone could have typed it', 'form', { phone: '5185550100' }, PAT, undefined],
])('the typed phone, when %s', (_name, source, requestPayload, member, phone) => {
  expect(trustedPhone({ source, requestPayload }, member)).toBe(phone);
});

const NOBODY = { block: null, holding: 'none', endedBy: null, askedAt: null, declinedAt: null };

test.each([
  ['a minor', { member: { birthDate: '2008-12-22' } }, 'minor', 'minor'],
  ['someone who is 18 today', { member: { birthDate: '2008-12-21' } }, null, null],
  ['someone with no email', { member: { email: undefined } }, 'no_email', 'no_email'],
  ['someone with a made-up email', { member: { email: 'none@none.com' } }, 'no_email', 'no_email'],
  ['someone with the desk’s email', { hasSharedEmail: true }, 'no_email', 'no_email'],
  ['someone flagged for deletion', { member: { flaggedForDeletion: true } }, 'deletion', 'deletion'],
  ['someone who opted out', { member: { optedOut: true } }, 'opted_out', null],
  ['someone who declined', { people: [{ ...NOBODY, declinedAt: new Date() }] }, 'declined', 'declined'],
  [
    'someone whom an admin ended',
    { people: [{ ...NOBODY, endedBy: 'admin@example.com' }] },
    'ended',
    'ended',
  ],
  ['someone whom a sweep ended', { people: [{ ...NOBODY, endedBy: 'bridge' }] }, null, null],
])('what bars inviting or enrolling %s', (_name, given, invite, enroll) => {
  const facts = {
    people: [],
    hasSharedEmail: false,
    today: '2026-12-21',
    ...given,
    member: { ...PAT, ...given.member },
  };
  expect([barFor(facts, 'invite'), barFor(facts, 'enroll')]).toEqual([invite, enroll]);
});
