import { db } from '@/lib/platform/db';

/** Someone plainly invented, with a name, email and phone of their own. */
export function invent(firstName, { personal, ...more } = {}) {
  const digits = String(
    [...firstName].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 10_000, 0),
  );
  const primaryPhone = `(212) 555-${digits.padStart(4, '0')}`;
  return {
    firstName,
    lastName: 'Sample',
    email: `${firstName.toLowerCase()}@example.com`,
    personal: { primaryPhone, ...personal },
    ...more,
  };
}

export const LOW = { agreement: { nextDueAmount: '19.99' } };
export const ENOUGH = {
  personal: { isActive: 'true', memberStatus: 'Active' },
  agreement: { nextDueAmount: '59.99' },
};

/** The day that is this many from today at the studio. */
export function dayAt({ mindbody }, days) {
  return new Date(Date.parse(mindbody.today()) + days * 86_400_000).toISOString().slice(0, 10);
}

/** The contract ids of the client's rows that cover today. */
export function covering({ mindbody }, { contracts }) {
  const today = mindbody.today();
  const day = (time) => time?.slice(0, 10);
  return contracts
    .filter(
      (row) =>
        day(row.StartDate) <= today && today <= day(row.EndDate) && !(day(row.TerminationDate) <= today),
    )
    .map((row) => row.ContractID);
}

/** As if every write so far had been sent long enough ago for a read to be believed. */
export async function letWritesSettle() {
  await db()
    .$executeRaw`UPDATE vendor_writes SET sent_at = sent_at - interval '1 hour', settles_at = settles_at - interval '1 hour'`;
}

export const problemOf = async (id) => (await db().intakeAttempt.findUnique({ where: { id } })).problemCode;
