import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseMember } from '@/lib/members/eligibility/choose-member';
import { judge } from '@/lib/members/eligibility/judge';
import { memberPage } from '@/lib/vendors/abc/schemas';

const THRESHOLDS = {
  plans: [],
  contractName: 'Studio Access',
  biweeklyThresholdCents: 2498,
  monthlyThresholdCents: 4900,
  paidInFullThresholdCents: 68800,
};
const GOOD = { paymentFrequency: 'Monthly', nextDueAmount: '59.99' };

const member = (personal, agreement, memberId = 'a') =>
  memberPage.parse({ members: [{ memberId, personal, agreement }] }).members[0];

test.each([
  ['not active', { isActive: 'false' }, GOOD, 'ineligible'],
  ['not active, as a boolean', { isActive: false }, GOOD, 'ineligible'],
  ['a prospect', { isActive: 'true', joinStatus: 'Prospect' }, GOOD, 'ineligible'],
  ['cancelled', { memberStatus: 'Cancelled' }, { term: 'Cash', downPayment: '900.00' }, 'ineligible'],
  ['expired', { memberStatus: 'Expired' }, GOOD, 'ineligible'],
  ['in collection', { memberStatus: 'Return For Collection' }, GOOD, 'ineligible'],
  ['cancelled, with no agreement', { memberStatus: 'Cancelled' }, undefined, 'ineligible'],
  ['no agreement', {}, undefined, 'unsure'],
  ['an unreadable amount due', {}, { ...GOOD, nextDueAmount: '59,99' }, 'unsure'],
  ['an unreadable down payment', {}, { term: 'Cash', downPayment: 'n/a' }, 'unsure'],
  ['bi-weekly above', {}, { paymentFrequency: 'Bi-Weekly', nextDueAmount: '24.99' }, 'eligible'],
  ['bi-weekly at the threshold', {}, { paymentFrequency: 'Bi-Weekly', nextDueAmount: '24.98' }, 'ineligible'],
  ['monthly above, as a number', {}, { ...GOOD, nextDueAmount: 49.01 }, 'eligible'],
  ['monthly at the threshold', {}, { ...GOOD, nextDueAmount: '49.00' }, 'ineligible'],
  ['monthly above by less than a cent', {}, { ...GOOD, nextDueAmount: '49.004' }, 'ineligible'],
  ['pending cancel, still paying', { memberStatus: 'Pending Cancel' }, GOOD, 'eligible'],
  ['frozen, still paying enough', { memberStatus: 'Freeze' }, GOOD, 'eligible'],
  ['no personal section', undefined, GOOD, 'eligible'],
  ['term Cash', {}, { term: 'Cash', downPayment: '688.01' }, 'eligible'],
  ['term Cash Open', {}, { term: 'CASH OPEN', downPayment: '1,200.00' }, 'eligible'],
  ['PIF in the type', {}, { membershipType: 'Gold pif', downPayment: '700' }, 'eligible'],
  ['PIF in the code', {}, { membershipTypeAbcCode: '12PIF', downPayment: '700' }, 'eligible'],
  ['paid in full in the plan', {}, { paymentPlan: '1yr Paid In Full', downPayment: '700' }, 'eligible'],
  ['paid in full at the threshold', {}, { term: 'Cash', downPayment: '688.00' }, 'ineligible'],
  ['paid in full with no down payment', {}, { term: 'Cash' }, 'unsure'],
  [
    'a large down payment on a low plan',
    {},
    { ...GOOD, nextDueAmount: '10', downPayment: '900' },
    'ineligible',
  ],
  ['frozen on a low amount', { memberStatus: 'Freeze' }, { ...GOOD, nextDueAmount: '5.00' }, 'unsure'],
  ['nothing due', {}, { ...GOOD, nextDueAmount: '0.00' }, 'unsure'],
  ['no amount', {}, { paymentFrequency: 'Monthly' }, 'unsure'],
  ['a frequency with no rule', {}, { paymentFrequency: 'Annually', nextDueAmount: '700' }, 'unsure'],
  ['no frequency', {}, { nextDueAmount: '59.99' }, 'unsure'],
])('%s', (_name, personal, agreement, verdict) => {
  expect(judge(member(personal, agreement), THRESHOLDS).verdict).toBe(verdict);
});

test('the reason says what they pay and what is needed', () => {
  expect(judge(member({}, { ...GOOD, nextDueAmount: '39.99' }), THRESHOLDS).reason).toBe(
    'Pays $39.99 monthly; needs more than $49.00.',
  );
});

test('any amount qualifies exactly when its cents are above the threshold', async () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 200_000 }),
    fc.integer({ min: -1, max: 1 }),
    (cents, step) => {
      const paying = member({}, { ...GOOD, nextDueAmount: (cents / 100).toFixed(2) });
      const { verdict } = judge(paying, { ...THRESHOLDS, monthlyThresholdCents: cents + step });
      expect(verdict).toBe(step < 0 ? 'eligible' : 'ineligible');
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ['the first name, ignoring case and accents', 'ines', ['jose', 'ines', 'kit'], 'ines'],
  ['an eligible row over the primary', undefined, ['jose', 'ines', 'kit'], 'kit'],
  ['the primary among the rest', undefined, ['ines', 'jose'], 'jose'],
  ['nobody when the name fits none of several relatives', 'Nobody', ['jose', 'kit'], undefined],
  ['the one person, under whatever name', 'Nobody', ['formerKit', 'kit'], 'kit'],
  ['the first name, ignoring a middle initial', 'Jose Q.', ['jose', 'kit'], 'jose'],
  ['the eligible one of two records with that name', 'Kit', ['formerKit', 'kit'], 'kit'],
])('among members on one email it chooses %s', (_name, firstName, ids, chosen) => {
  const low = { ...GOOD, nextDueAmount: '10.00' };
  const family = {
    jose: member({ firstName: 'JOSÉ' }, { ...low, isPrimaryMember: 'true' }, 'jose'),
    ines: member({ firstName: 'INÉS' }, low, 'ines'),
    kit: member({ firstName: 'KIT' }, GOOD, 'kit'),
    formerKit: member(
      { firstName: 'KIT', memberStatus: 'Cancelled' },
      { isPrimaryMember: 'true' },
      'formerKit',
    ),
  };
  expect(
    chooseMember(
      ids.map((id) => family[id]),
      firstName,
      THRESHOLDS,
    )?.member.id,
  ).toBe(chosen);
});

test.each([
  ['a child of the same name is next', '1999-04-05', 'other'],
  ['a birth date that the desk made up is no second person', '1900-01-01', 'holder'],
])('when one record on the email is enrolled, %s', (_name, birthDate, chosen) => {
  const records = [
    member({ firstName: 'KIT', birthDate: '1970-02-03' }, GOOD, 'holder'),
    member({ firstName: 'KIT', birthDate }, GOOD, 'other'),
  ];
  expect(chooseMember(records, 'Kit', THRESHOLDS, { enrolled: ['holder'] })?.member.id).toBe(chosen);
});
