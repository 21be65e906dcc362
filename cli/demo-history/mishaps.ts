import { forgetSite } from '@/lib/vendors/mindbody/site';
import { demoCrowd } from '@/sandbox';
import { type InventedMember, invent } from '@/sandbox/demo/members';
import { asClient } from '@/sandbox/demo/seed';
import { mindbodyError } from '@/sandbox/http/replies';
import { signUp } from './act';
import { LAKESIDE, type Stage } from './stage';

/** Requests that stop for staff. Each passing cause is gone afterwards, so that its remedy works. */
export async function signUpWithMishaps({ abc, mindbody, faults }: Stage): Promise<void> {
  const join = (member: InventedMember): Promise<void> =>
    signUp({ ...member, abcMemberId: abc.addMember(member).memberId });

  const twice = invent('Robin', 'Repeat');
  const nicknamed = invent('Quincy', 'Copy', { club: LAKESIDE });
  for (const client of [twice, twice, { ...nicknamed, firstName: 'Quin' }])
    mindbody.addClient(asClient(client));
  const parent = invent('Jesse', 'Namesake', { personal: { birthDate: '1968-02-03' } });
  const child = invent('Jesse', 'Namesake', { personal: { birthDate: '1999-10-21' } });
  const lookAlike = invent('Lou', 'Lookalike');
  const otherRecord = {
    ...lookAlike,
    club: LAKESIDE,
    email: 'lou.l@example.com',
    personal: { primaryPhone: '(518) 555-0188' },
  };
  await Promise.all([twice, nicknamed, parent, lookAlike].map(join));

  // Both are at the gym when one asks, so the request fits either.
  const elder = invent('Alex', 'Alike', { personal: { birthDate: '1971-08-14' } });
  abc.addMember(elder);
  abc.addMember({ ...elder, lastName: 'Alike Jr', personal: { birthDate: '2002-05-30' } });
  await signUp(elder);

  const refused = invent('Harley', 'Hiccup');
  const incomplete = invent('Marlow', 'Missing', { club: LAKESIDE, personal: { birthDate: null } });
  const refusal = faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    match: (call) => call.body?.Email === refused.email,
    ...mindbodyError(400, 'ValidationFailed', 'New clients cannot be added during maintenance.'),
  });
  mindbody.options.requiredFields = ['BirthDate'];
  forgetSite();
  try {
    await Promise.all([child, otherRecord, refused, incomplete].map(join));
  } finally {
    refusal.remove();
    mindbody.options.requiredFields = [];
  }

  // Someone in the backlog, so that staff are offered a near match.
  for (const member of demoCrowd.slice(-2, -1))
    await signUp({ ...member, email: member.email.replace('.', '') });
}
