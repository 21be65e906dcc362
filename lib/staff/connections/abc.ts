import type { Staff } from '@/lib/platform/auth/staff';
import { config } from '@/lib/platform/config';
import { credentialsOf } from '@/lib/platform/config/credentials';
import { settings } from '@/lib/platform/settings';
import type { Club } from '@/lib/platform/settings/fields';
import { checkAbc } from '@/lib/staff/doctor/abc';
import { addClub } from '@/lib/staff/settings/clubs';
import { parseClubNumber } from '@/lib/values/club-number';
import { fieldFaults } from '@/lib/values/field-faults';
import { readVariables, type Typed } from './read-variables';
import { resumeWithNewCredentials } from './resume';
import { testAndSave } from './save';

/** ABC answers only about a club, so while there is none the form asks for the first one's number. */
export async function saveAbc(admin: Staff, typed: Typed): Promise<void> {
  const values = readVariables(typed, credentialsOf('abc', config()));
  const saved = (await settings()).clubs;
  const first = saved.length === 0 && firstClub(typed.club);
  const clubs = first ? [first] : saved;
  await testAndSave(admin, { title: 'ABC', values }, async () => {
    const checks = await checkAbc(clubs);
    // One club that answers proves the key. Access to the others is a matter of its own.
    return checks.some(({ status }) => status === 'passed') ? [] : checks;
  });
  await resumeWithNewCredentials('abc', () => checkAbc(clubs));
  if (first) await addClub(admin, { number: first.number, name: '' });
}

function firstClub(typed = ''): Club {
  const number = parseClubNumber(typed);
  if (!number) throw fieldFaults({ club: 'Enter a club’s ABC number, like 1001.' });
  return { number, name: `Club ${number}` };
}
