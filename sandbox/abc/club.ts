import { emailStem } from '../email-stem';
import { MultiIndex } from '../multi-index';
import { isActive, type Member } from './member';

export class Club {
  readonly members = new Set<Member>();
  private readonly byEmail = new MultiIndex<Member>();
  /** Filtered once and kept until a member changes, so that a page costs only its own rows. */
  private readonly listings = new Map<string, Member[]>();

  constructor(public name: string) {}

  add(member: Member): void {
    this.members.add(member);
    this.byEmail.add(emailStem(member.personal.email), member);
    this.listings.clear();
  }

  remove(member: Member): void {
    this.members.delete(member);
    this.byEmail.remove(emailStem(member.personal.email), member);
    this.listings.clear();
  }

  /** The member keeps their place in the listings. */
  change(member: Member, edit: () => void): void {
    this.byEmail.remove(emailStem(member.personal.email), member);
    edit();
    this.add(member);
  }

  /** Inactive rows come first, to catch a caller that takes the first row. */
  withEmailLike(email: string): Member[] {
    return this.byEmail.get(emailStem(email)).toSorted((a, b) => Number(isActive(a)) - Number(isActive(b)));
  }

  listing(filter: StatusFilter): Member[] {
    const key = `${filter.activeStatus} ${filter.joinStatus}`;
    const rows = this.listings.get(key) ?? [...this.members].filter((member) => fits(member, filter));
    this.listings.set(key, rows);
    return rows;
  }
}

export type StatusFilter = {
  activeStatus?: string;
  joinStatus?: string;
};

export function fits(member: Member, { activeStatus, joinStatus }: StatusFilter): boolean {
  const isProspect = member.personal.joinStatus === 'Prospect';
  return (
    activeStatus !== (isActive(member) ? 'inactive' : 'active') &&
    joinStatus !== (isProspect ? 'member' : 'prospect')
  );
}
