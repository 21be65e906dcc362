import { moveBack, timeIn } from '../dates';
import { MultiIndex } from '../multi-index';
import { Club } from './club';
import {
  applyChanges,
  buildMember,
  cancellation,
  changesOnlyDues,
  type Member,
  type MemberChanges,
  type NewMember,
} from './member';
import { defaultAbcOptions } from './options';

export type GymSnapshot = {
  serial: number;
  clubs: { number: string; name: string; members: Member[] }[];
};

export type Transfer = { newId?: boolean; leaveCancelled?: boolean };

/** What ABC holds, and what the gym's staff do to it by hand. */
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
    const member = buildMember(given, ++this.serial, this.timestamp());
    this.file(member);
    this.changed();
    return member;
  }

  /** With `club`, only that club's record of a member id that several hold. */
  updateMember(memberId: string, changes: MemberChanges, club?: string): void {
    const unnoticed = changesOnlyDues(changes) && !this.options.duesMoveTimestamp;
    const personal = { ...(!unnoticed && { lastModifiedTimestamp: this.timestamp() }), ...changes.personal };
    for (const member of this.recordsOf(memberId, club)) {
      this.clubOf(member).change(member, () => applyChanges(member, { ...changes, personal }));
    }
    this.changed();
  }

  cancelMember(memberId: string, club?: string): void {
    this.updateMember(memberId, cancellation, club);
  }

  /** Moves the timestamp, and nothing else. */
  checkIn(memberId: string): void {
    this.updateMember(memberId, {});
  }

  /** Gives the record in the new club. The old one stops coming back, or stays as cancelled. */
  transferMember(memberId: string, club: string, { newId, leaveCancelled }: Transfer = {}): Member {
    const old = this.recordsOf(memberId).at(-1) as Member;
    const personal = { ...old.personal, lastModifiedTimestamp: this.timestamp() };
    const { agreement, sharing } = old;
    if (leaveCancelled) this.cancelMember(memberId, old.club);
    else this.removeMember(memberId, old.club);
    const moved = this.addMember({ club, memberId: newId ? undefined : memberId });
    this.clubOf(moved).change(moved, () =>
      Object.assign(moved, structuredClone({ personal, agreement, sharing })),
    );
    return moved;
  }

  /** As after a merge or a deletion: the member just stops coming back. */
  removeMember(memberId: string, club?: string): void {
    for (const member of this.recordsOf(memberId, club)) {
      this.clubOf(member).remove(member);
      this.byId.remove(memberId, member);
    }
    this.changed();
  }

  /** Moves every date but birth dates back. */
  passDays(days: number): void {
    for (const { personal, agreement } of [...this.clubs.values()].flatMap(({ members }) => [...members])) {
      moveBack(personal, ['lastModifiedTimestamp'], days);
      if (agreement) moveBack(agreement, ['expirationDate'], days);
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

  private timestamp(): string {
    return `${timeIn(this.options.timestampZone, this.options.now())}.000000`;
  }

  private recordsOf(memberId: string, club?: string): readonly Member[] {
    const records = this.byId.get(memberId).filter((member) => member.club === (club ?? member.club));
    if (records.length === 0) throw new RangeError(`The sandbox has no member ${memberId}.`);
    return records;
  }
}
