import { type InventedMember, invent, plans } from './members';

function relative(
  firstName: string,
  lastName: string,
  email: string,
  agreementNumber: string,
  isPrimary: boolean,
): InventedMember {
  const agreement = { ...plans.biweekly.agreement, agreementNumber, isPrimaryMember: String(isPrimary) };
  return invent(firstName, lastName, { email, agreement });
}

const withoutEmail = { ...plans.frozen, personal: { ...plans.frozen.personal, email: null } };

/** The people in the sample rosters, apart from the members to try. */
export const inSampleFiles: InventedMember[] = [
  invent('Dana', 'Okafor'),
  invent('Sam', 'Reyes', { club: '1002' }),
  invent('Tam', 'Typo', { club: '1002' }),
  invent('Lee', '=1+1', { club: '1002', email: 'lee@example.com' }),
  invent('Robin', '=2*3', { club: '1002', email: 'robin@example.com' }),
  relative('José', 'Núñez', 'jose.nunez@example.com', '00413', true),
  relative('Inés', 'Núñez', 'jose.nunez@example.com', '00413', false),
  relative('René', 'Peña', 'pena.family@example.com', '00072', true),
  relative('Zoë', 'Peña', 'pena.family@example.com', '00072', false),
  invent('Kit', "O'Hare", withoutEmail),
  invent('Noor', "D'Arcy", withoutEmail),
];
