import { MultiIndex } from '../multi-index';
import { Club } from './club';
import {
  applyChanges,
  buildMember,
  cancellation,
  type Member,
  type MemberChanges,
  type NewMember,
} from './member';
import { defaultAbcOptions } from './options';

export type GymSnapshot = {
  serial: number;
  clubs: { number: string; name: string; members: Member[] }[];
};

/** What ABC holds. */
export class Gym {
  options = defaultAbcOptions();
  readonly clubs = new Map<string, Club>();
  readonly byId = new MultiIndex<Member>();
  private serial = 0;

  constructor(private readonly changed: () => void) {}

  addClub(number: string, name: string): Club {
    const club = this.clubs.get(String(number)) ?? new Club(name);
    club.name = name;
    this.clubs.set(String(number), club);
    this.changed();
    return club;
  }

  addMember(given: NewMember): Member {
    const member = buildMember(given, ++this.serial);
    this.file(member);
    this.changed();
    return member;
  }

  updateMember(memberId: string, changes: MemberChanges): void {
    for (const member of this.recordsOf(memberId)) {
      this.clubOf(member).change(member, () => applyChanges(member, changes));
    }
    this.changed();
  }

  cancelMember(memberId: string): void {
    this.updateMember(memberId, cancellation);
  }

  /** As after a transfer, a merge or a deletion: the member just stops coming back. */
  removeMember(memberId: string): void {
    for (const member of this.recordsOf(memberId)) {
      this.clubOf(member).remove(member);
      this.byId.remove(memberId, member);
    }
    this.changed();
  }

  reset(): void {
    Object.assign(this.options, defaultAbcOptions());
    this.restore({
      serial: 0,
      clubs: [
        { number: '1001', name: 'Downtown', members: [] },
        { number: '1002', name: 'Lakeside', members: [] },
      ],
    });
  }

  snapshot(): GymSnapshot {
    const clubs = [...this.clubs].map(([number, { name, members }]) => ({
      number,
      name,
      members: [...members],
    }));
    return { serial: this.serial, clubs };
  }

  restore({ serial, clubs }: GymSnapshot): void {
    this.serial = serial;
    this.clubs.clear();
    this.byId.clear();
    for (const { number, name, members } of clubs) {
      this.clubs.set(number, new Club(name));
      for (const member of members) this.file(member);
    }
  }

  private file(member: Member): void {
    this.clubOf(member).add(member);
    this.byId.add(member.memberId, member);
  }

  private clubOf({ club }: Member): Club {
    return this.clubs.get(club) ?? this.addClub(club, `Club ${club}`);
  }

  private recordsOf(memberId: string): readonly Member[] {
    const records = this.byId.get(memberId);
    if (records.length === 0) throw new RangeError(`The sandbox has no member ${memberId}.`);
    return records;
  }
}
