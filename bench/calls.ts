import type { Benchmark } from './figure';
import { LIMITS_LIFTED, type Member, Rig } from './rig';

const MEMBERS = 20;

export const billedCalls: Benchmark = async () => {
  await using rig = await Rig.open(LIMITS_LIFTED);
  await rig.start('start');
  const callsEach = async (members: Member[]): Promise<number> => {
    rig.sandbox.calls.clear();
    await rig.enroll(members);
    return rig.sandbox.calls.count('mindbody') / members.length;
  };

  const baseline = `${await callsEach(rig.addMembers(1))} for a new member with empty caches`;
  const added = await callsEach(rig.addMembers(MEMBERS));
  const returning = rig.addMembers(MEMBERS);
  for (const { firstName, lastName, email } of returning)
    rig.sandbox.mindbody.addClient({ FirstName: firstName, LastName: lastName, Email: email, Active: false });
  const reactivated = await callsEach(returning);

  return [
    {
      name: 'Mindbody calls per new member',
      measured: `${added}`,
      baseline,
      target: 'at most 5',
      holds: added <= 5,
    },
    {
      name: 'Mindbody calls per reactivated client',
      measured: `${reactivated}`,
      baseline,
      target: '5',
      holds: reactivated <= 5,
    },
  ];
};
