import type { Attempt, Source } from '@/lib/members/attempts/attempt';
import { whyNotActive } from '@/lib/members/eligibility/judge';
import { decidingRecord, type Person } from '@/lib/members/people/person';
import type { Db } from '@/lib/platform/db';

// The ledger counts contracts. These count memberships, so a renewal or a move between plans is neither.

type Loss = 'left_gym' | 'fell_short' | 'studio' | 'admin';

export const CHANGE_REASONS: Record<Source | Loss | 'unrecorded', string> = {
  form: 'Asked on the form',
  invitation: 'Accepted an invitation',
  sync: 'Enrolled without asking',
  desk: 'Enrolled at the desk',
  roster: 'Enrolled by an import',
  adopted: 'Asked the older bridge',
  left_gym: 'Left the gym',
  fell_short: 'No longer fitted a plan',
  studio: 'Ended by the studio',
  admin: 'Ended by an admin',
  unrecorded: 'No reason was recorded',
};

export async function countGain(tx: Db, { source }: Attempt): Promise<void> {
  await tx.membershipChange.createMany({ data: { kind: 'gained', reason: source } });
}

export async function countLoss(tx: Db, person: Person, isOrder: boolean): Promise<void> {
  await tx.membershipChange.createMany({
    data: { kind: 'lost', reason: await whyLost(tx, person, isOrder) },
  });
}

async function whyLost(tx: Db, person: Person, isOrder: boolean): Promise<Loss> {
  if (person.holding === 'removed') return 'studio';
  if (isOrder) return 'admin';
  const member = await decidingRecord(tx, person);
  return member && !whyNotActive(member) ? 'fell_short' : 'left_gym';
}
