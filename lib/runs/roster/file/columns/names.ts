import { fold } from '@/lib/values/text';
import { couldBeName } from '../values';
import { isReportWording } from '../words';
import { type Columns, isAboutSomethingElse } from './headings';
import { mostly, type Profile } from './profile';

const CITY_AND_STATE = /, [A-Z]{2}$/;

const LONG_SURNAME = /^(?:(?:d[aeiou]|de[lnr]|dos|l[aeo]|los|mac|mc|st\.?|v[ao]n) )+[^ ,]+$/i;

type Candidate = Profile & {
  /** How many people's addresses hold a word of it, and how many begin with one. */
  inAddress: number;
  beginsAddress: number;
};

/**
 * Finds the names that no heading gave. It leans towards reading a column as names: a wrong guess finds nobody,
 * whereas names that go unread find the wrong relative.
 */
export function findNames(free: Profile[], known: Columns, emails: string[]): Columns {
  if (known.fullName !== undefined || known.firstName !== undefined) return {};
  const mailboxes = emails.map((email) => fold(email.replace(/^.*<|@.*/g, '')));
  const candidates = free
    .map((profile) => compared(profile, mailboxes))
    .filter((candidate) => couldHoldNames(candidate, new Set(mailboxes).size))
    .sort(likeliestFirst);
  const [best] = candidates;
  if (!best) return {};
  if (isWhole(best)) return { fullName: best.index };
  if (known.lastName !== undefined) return { firstName: best.index };

  // Beside it, or beyond a middle initial.
  const partner = [-1, 1, -2, 2]
    .flatMap((step) => candidates.filter((each) => each.index === best.index + step))
    .sort((one, other) => other.inAddress - one.inAddress)[0];
  if (!partner) return { fullName: best.index };
  const [left, right] = best.index < partner.index ? [best, partner] : [partner, best];
  // Only an address with both names shows their order: a family's is often the surname alone.
  const isLastFirst = left.inAddress > 0 && right.beginsAddress > left.beginsAddress;
  return isLastFirst
    ? { firstName: right.index, lastName: left.index }
    : { firstName: left.index, lastName: right.index };
}

/** Of two columns of names, the more varied is the member's: the other repeats the head of a family. */
function likeliestFirst(one: Candidate, other: Candidate): number {
  const by = (measure: (candidate: Candidate) => number | boolean): number =>
    Number(measure(other)) - Number(measure(one));
  return (
    by(({ inAddress }) => inAddress > 0) ||
    by(isWhole) ||
    by(({ values }) => new Set(values).size) ||
    by(({ inAddress }) => inAddress)
  );
}

function compared(profile: Profile, mailboxes: string[]): Candidate {
  const count = (test: (mailbox: string, word: string) => boolean): number =>
    profile.cells.filter((cell, row) =>
      cell
        .split(/[ ,-]+/)
        .map(fold)
        .some((word) => word.length > 1 && test(mailboxes[row] ?? '', word)),
    ).length;
  return {
    ...profile,
    inAddress: count((mailbox, word) =>
      word.length > 2 ? mailbox.includes(word) : mailbox.startsWith(word),
    ),
    beginsAddress: count((mailbox, word) => mailbox.startsWith(word)),
  };
}

function couldHoldNames(candidate: Candidate, addresses: number): boolean {
  const { heading, values, inAddress } = candidate;
  if (!mostly(candidate, couldBeName)) return false;
  if (isAboutSomethingElse(heading)) return inAddress > values.length / 2 && mostly(candidate, hasTwoNames);
  if (inAddress > values.length / 4) return true;
  // A plan, a status or a town comes again and again.
  const isVaried = new Set(values).size > Math.min(values.length, addresses) / 2;
  return isVaried && !mostly(candidate, (value) => isReportWording(value) || CITY_AND_STATE.test(value));
}

function isWhole(profile: Profile): boolean {
  return mostly(profile, hasTwoNames);
}

function hasTwoNames(value: string): boolean {
  return /[ ,]/.test(value) && !isReportWording(value) && !LONG_SURNAME.test(value);
}
