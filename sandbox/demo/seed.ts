import type { Gym } from '../abc/gym';
import type { Faults } from '../http/faults';
import { queryValue } from '../http/query';
import { mindbodyError } from '../http/replies';
import type { Studio } from '../mindbody/studio';
import type { NewClient } from '../mindbody/types';
import { demoCrowd } from './crowd';
import {
  demoMembers,
  doubled,
  type InventedMember,
  refusedByAbc,
  refusedByMindbody,
  returning,
} from './members';

export function asClient({ firstName, lastName, email }: InventedMember): NewClient {
  return { FirstName: firstName, LastName: lastName, Email: email };
}

export function addDemoPeople(abc: Gym, mindbody: Studio): void {
  for (const member of [...demoMembers, ...demoCrowd]) {
    // ABC often holds names in capitals.
    abc.addMember({
      ...member,
      firstName: member.firstName.toUpperCase(),
      lastName: member.lastName.toUpperCase(),
    });
  }
  mindbody.addClient({ ...asClient(returning), Active: false });
  mindbody.addClient(asClient(doubled));
  mindbody.addClient(asClient(doubled));
}

/** Both are 400s: they concern one member, and must not read as an outage or as bad credentials. */
export function addDemoFaults(faults: Faults): void {
  faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    match: (call) => call.body?.Email === refusedByMindbody.email,
    ...mindbodyError(400, 'ValidationFailed', 'The postal code is not valid for this state.'),
  });
  faults.add({
    vendor: 'abc',
    endpoint: 'members/personals',
    match: (call) => queryValue(call, 'email') === refusedByAbc.email,
    status: 400,
    body: 'This member record cannot be read.',
  });
}
