import type { Club } from '@/lib/platform/settings/fields';
import { findMember, findPeopleByEmail, listActiveMembers } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { type Check, failed, passed } from './check';
import { checkCredentials } from './remedies';
import { vendorCheck } from './vendor-check';

export async function checkAbc(clubs: Club[]): Promise<Check[]> {
  if (clubs.length === 0) {
    return [{ name: 'ABC', ...failed('No club is set.', 'Add your clubs in Settings, or set CLUBS.') }];
  }
  return Promise.all(clubs.map(checkClub));
}

function checkClub({ number, name }: Club): Promise<Check> {
  const ifRefused = `${checkCredentials('abc')} If they and the club’s number are right, ask ABC to give this app access to the members endpoints for club ${number}.`;
  return vendorCheck({ name: `ABC: ${name} (${number})`, vendor: 'abc', ifRefused }, async () => {
    return (await readSampleMember({}, number))
      ? passed('Members can be listed, found by email and read.')
      : passed('Access is granted, but the club has no active members.');
  });
}

/** ABC grants access by club and by endpoint, so each one that the bridge uses is tried. */
export async function readSampleMember(caller: Caller, club: string): Promise<Member | undefined> {
  const [sample] = (await listActiveMembers(caller, club, 1, 1)).members;
  await findPeopleByEmail(caller, club, sample?.email ?? 'nobody@example.com');
  if (sample) await findMember(caller, club, sample.id);
  return sample;
}
