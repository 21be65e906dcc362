import type { Gym } from '../abc/gym';
import { isActive, type Member, type MemberChanges } from '../abc/member';
import { type InventedMember, invent } from './members';

// The members whom a visitor to the demo page can change in ABC. They are known by their email's domain.

const DOMAIN = '@example.net';

export const CHANGES = ['upgrade', 'downgrade', 'cancel', 'rejoin', 'rename', 'move'] as const;
export type Change = (typeof CHANGES)[number];

export type CastMember = {
  id: string;
  club: string;
  name: string;
  email: string;
  /** Null once cancelled. */
  terms: string | null;
  changes: Change[];
};

const DUES = { Basic: '39.99', Premier: '59.99', Platinum: '89.99' };
type Tier = keyof typeof DUES;
const TIERS = Object.keys(DUES) as Tier[];

const SURNAMES = ['Newname', 'Renamed'];
const JOINERS = 'Ari Bo Cy Dell Em Flynn Gale Hollis Ira Jo'.split(' ');

export function onTier(tier: Tier): MemberChanges {
  const agreement = {
    term: 'Open',
    paymentFrequency: 'Monthly',
    membershipType: tier,
    nextDueAmount: DUES[tier],
  };
  return { personal: { isActive: 'true', memberStatus: 'Active' }, agreement };
}

function castAs(firstName: string, lastName: string, tier: Tier): InventedMember {
  return invent(firstName, lastName, {
    ...onTier(tier),
    email: `${firstName}.${lastName}${DOMAIN}`.toLowerCase(),
  });
}

export const castHolders = [castAs('Avery', 'Anchor', 'Premier'), castAs('Jules', 'Jumper', 'Platinum')];
export const firstCast = [...castHolders, castAs('Remy', 'Rookie', 'Basic')];

function recordsOfCast(abc: Gym): Member[] {
  return [...abc.clubs.values()]
    .flatMap(({ members }) => [...members])
    .filter(({ personal }) => String(personal.email).endsWith(DOMAIN))
    .toSorted((a, b) => Number(a.personal.barcode) - Number(b.personal.barcode));
}

/** Undefined where the change makes no sense for them just now. */
function changesFor(abc: Gym, member: Member): Partial<Record<Change, () => unknown>> {
  const { memberId, club, personal, agreement } = member;
  const place = TIERS.indexOf(agreement?.membershipType as Tier);
  const putOn = (tier: Tier | undefined): (() => void) | undefined =>
    tier && (() => abc.updateMember(memberId, onTier(tier)));
  if (!isActive(member)) return { rejoin: putOn(TIERS[place]) };
  const lastName = SURNAMES.find((name) => name !== personal.lastName);
  return {
    upgrade: putOn(TIERS[place + 1]),
    downgrade: putOn(TIERS[place - 1]),
    cancel: () => abc.cancelMember(memberId),
    rename: () => abc.updateMember(memberId, { personal: { lastName } }),
    move: () => abc.transferMember(memberId, club === '1001' ? '1002' : '1001'),
  };
}

export function describeCast(abc: Gym): CastMember[] {
  return recordsOfCast(abc).map((member) => {
    const { memberId: id, club, personal, agreement } = member;
    const possible = changesFor(abc, member);
    return {
      id,
      club,
      name: `${personal.firstName} ${personal.lastName}`,
      email: String(personal.email),
      terms: isActive(member) ? `${agreement?.membershipType}, $${agreement?.nextDueAmount} monthly` : null,
      changes: CHANGES.filter((change) => possible[change]),
    };
  });
}

export function changeCast(abc: Gym, id: string, change: Change): void {
  const member = recordsOfCast(abc).find(({ memberId }) => memberId === id);
  const make = member && changesFor(abc, member)[change];
  if (!make) throw new RangeError('That member has changed meanwhile, so this no longer applies.');
  make();
}

export function joinCast(abc: Gym): void {
  const taken = recordsOfCast(abc).map(({ personal }) => personal.firstName);
  const firstName = JOINERS.find((name) => !taken.includes(name));
  if (!firstName) throw new RangeError('The demo has no more invented members to add.');
  abc.addMember(castAs(firstName, 'Newcomer', 'Premier'));
}
