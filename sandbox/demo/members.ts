import { cancellation, type MemberChanges, type NewMember } from '../abc/member';

export interface InventedMember extends NewMember {
  club: string;
  email: string;
  firstName: string;
  lastName: string;
}

export interface DemoMember extends InventedMember {
  /** What happens when this person submits the form. */
  expect: string;
}

export const plans = {
  monthly: {},
  biweekly: { agreement: { paymentFrequency: 'Bi-Weekly', nextDueAmount: '26.99' } },
  paidInFull: {
    agreement: {
      term: 'Cash',
      paymentFrequency: undefined,
      nextDueAmount: '0.00',
      downPayment: '749.00',
      membershipType: 'Premier PIF',
    },
  },
  basic: { agreement: { nextDueAmount: '39.99', membershipType: 'Basic' } },
  cancelled: cancellation,
  frozen: { personal: { memberStatus: 'Freeze' }, agreement: { nextDueAmount: '0.00' } },
} satisfies Record<string, MemberChanges>;

export function invent(firstName: string, lastName: string, rest: NewMember = {}): InventedMember {
  return {
    club: '1001',
    email: `${firstName}.${lastName}@example.com`.toLowerCase(),
    firstName,
    lastName,
    ...rest,
  };
}

function demo(firstName: string, lastName: string, expect: string, rest?: NewMember): DemoMember {
  return { ...invent(firstName, lastName, rest), expect };
}

function relative(isPrimaryMember: string): NewMember {
  return { email: 'family@example.com', agreement: { agreementNumber: '90001', isPrimaryMember } };
}

export const returning = demo('Riley', 'Returning', 'Enrolled: an inactive Mindbody client is reactivated.');
export const doubled = demo(
  'Dana',
  'Double',
  'Needs review: two Mindbody clients match, so staff choose one.',
);
export const refusedByMindbody = demo(
  'Frankie',
  'Failure',
  'Fails: Mindbody refuses, and admins get an email.',
);
export const refusedByAbc = demo('Uma', 'Unreachable', 'Cannot be checked: ABC refuses the look-up.');

export const demoMembers: DemoMember[] = [
  demo('Morgan', 'Monthly', 'Enrolled: pays $59.99 monthly.'),
  demo('Blake', 'Biweekly', 'Enrolled: pays $26.99 every two weeks.', plans.biweekly),
  demo('Parker', 'Prepaid', 'Enrolled: paid $749.00 in full.', { ...plans.paidInFull, club: '1002' }),
  demo('Bailey', 'Basic', 'Does not qualify: pays only $39.99 monthly.', plans.basic),
  demo('Casey', 'Cancelled', 'Does not qualify: the gym membership is cancelled.', plans.cancelled),
  demo('Finley', 'Frozen', 'Not enrolled: the gym membership is frozen.', plans.frozen),
  demo('Pat', 'Family', 'Enrolled: the primary member on a shared email.', relative('true')),
  demo('Sam', 'Family', 'Enrolled separately from Pat when the first name is given.', relative('false')),
  demo('Taylor', 'Twoclubs', 'Enrolled: a member of both clubs.'),
  demo('Taylor', 'Twoclubs', 'Enrolled through either club, with one contract in all.', { club: '1002' }),
  returning,
  doubled,
  refusedByMindbody,
  refusedByAbc,
];
