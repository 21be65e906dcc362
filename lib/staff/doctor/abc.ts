import type { Club } from '@/lib/platform/settings/fields';
import { findMember, findPeopleByEmail, listActiveMembers } from '@/lib/vendors/abc/client';
import { type Check, failed, passed } from './check';
import { vendorCheck } from './vendor-check';

export async function checkAbc(clubs: Club[]): Promise<Check[]> {
  if (clubs.length === 0) {
    return [{ name: 'ABC', ...failed('No club is set.', 'Add your clubs in Settings, or set CLUBS.') }];
  }
  return Promise.all(clubs.map(checkClub));
}

/** ABC grants access by club and by endpoint, so each one that the bridge uses is tried. */
function checkClub({ number, name }: Club): Promise<Check> {
  const ifRefused = `Check the club number, ABC_APP_ID and ABC_APP_KEY. Then ask ABC to give this app access to the members endpoints for club ${number}.`;
  return vendorCheck({ name: `ABC: ${name} (${number})`, vendor: 'abc', ifRefused }, async () => {
    const [sample] = (await listActiveMembers({}, number, 1, 1)).members;
    await findPeopleByEmail({}, number, sample?.email ?? 'nobody@example.com');
    if (!sample) return passed('Access is granted, but the club has no active members.');
    await findMember({}, number, sample.id);
    return passed('Members can be listed, found by email and read.');
  });
}
