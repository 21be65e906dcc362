import { forgetSite } from '@/lib/vendors/mindbody/site';
import type { Sandbox } from '@/sandbox';
import { invent } from '@/sandbox/demo/members';
import { mindbodyError } from '@/sandbox/http/replies';
import { type Person, signUp } from './act';

/** Sign-ups that stop for staff. Each cause is gone afterwards, so that its remedy works. */
export async function signUpWithMishaps(
  sandbox: Sandbox,
): Promise<{ people: Person[]; attemptIds: number[] }> {
  const { abc, mindbody, faults } = sandbox;
  const twins = [invent('Robin', 'Repeat'), invent('Quinn', 'Copy', { club: '1002' })];
  const refused = invent('Harley', 'Hiccup');
  const incomplete = invent('Marlow', 'Missing', { club: '1002', personal: { birthDate: null } });
  const stranger = invent('Nico', 'Nowhere');
  const people = [stranger, ...twins, refused, incomplete];

  for (const member of [...twins, refused, incomplete]) abc.addMember(member);
  for (const { firstName, lastName, email } of [...twins, ...twins])
    mindbody.addClient({ FirstName: firstName, LastName: lastName, Email: email });
  const refusal = faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    match: (call) => call.body?.Email === refused.email,
    ...mindbodyError(400, 'ValidationFailed', 'New clients cannot be added during maintenance.'),
  });
  mindbody.options.requiredFields = ['BirthDate'];
  forgetSite();
  try {
    return { people, attemptIds: await Promise.all(people.map(signUp)) };
  } finally {
    refusal.remove();
    mindbody.options.requiredFields = [];
  }
}
