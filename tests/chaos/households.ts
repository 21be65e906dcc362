import { diceFor } from './dice';

const FIRST_NAMES = [
  ['Robert', 'Bob'],
  ['Katherine', 'Kate'],
  ['Renée', 'Ren'],
  ['Theodore', 'Ted'],
  ['Margaret', 'Peggy'],
];
const SYLLABLES = ['ba', 'dre', 'fo', 'gli', 'ku', 'lor', 'mi', 'nax', 'pe', 'zu'];

const SIZES = { single: 1, couple: 2, family: 3, namesakes: 2, twins: 2, 'parent and child of one name': 2 };
const PLAIN_KINDS = { single: 12, couple: 2, family: 1, namesakes: 1 };
const ODD_KINDS = { single: 10, couple: 2, twins: 2, 'parent and child of one name': 1 };
const UNASKED_BARS = { none: 16, 'no email': 1, 'flagged for deletion': 1, 'opted out': 1 };

export const surnameOf = (n) => `Qu${[...String(n)].map((digit) => SYLLABLES[digit]).join('')}`;
export const phoneOf = (n) => `(${212 + Math.floor(n / 9000)}) 555-${1000 + (n % 9000)}`;

/** Each person has a birth date of their own, except twins. The model knows a client's owner by it. */
function birthDateOf(n, minor) {
  const year = minor ? new Date().getFullYear() - 16 : 1950;
  return new Date(Date.UTC(year, 0, 1 + n / (minor ? 30 : 1))).toISOString().slice(0, 10);
}

/**
 * Makes up `count` people. A plain household has nothing in its data, and nothing happens to it, that calls for staff.
 * `doubt` is why a household may be listed.
 */
export function makePeople(count, seed, plainShare) {
  const people = [];
  while (people.length < count) {
    const number = people.length;
    const dice = diceFor(seed, 'household', number);
    const plain = dice.chance(plainShare);
    const kind = dice.pick(plain ? PLAIN_KINDS : ODD_KINDS);
    const doubt = kind in PLAIN_KINDS ? undefined : kind;
    const household = { number, kind, plain, doubt, people: [] };
    for (let place = 0; place < SIZES[kind] && people.length < count; place++) {
      const person = makePerson(household, place, dice);
      household.people.push(person);
      people.push(person);
    }
  }
  return people;
}

function makePerson(household, place, dice) {
  const { number, kind } = household;
  const n = number + place;
  const sameName = kind === 'namesakes' || kind === 'parent and child of one name';
  const [firstName, nickname] = FIRST_NAMES[(sameName ? number : n) % FIRST_NAMES.length];
  // Namesakes are strangers.
  const home = kind === 'namesakes' ? n : number;
  const minor = kind === 'family' && place === 2;
  const bar = minor ? 'minor' : kind === 'single' ? dice.pick(UNASKED_BARS) : 'none';
  const email = bar === 'no email' ? undefined : `home${home}@example.com`;
  return {
    n,
    household,
    firstName,
    nickname,
    lastName: `${number % 4 ? '' : "O'"}${surnameOf(number)}`,
    birthDate: birthDateOf(kind === 'twins' ? number : n, minor),
    email,
    emails: [email],
    phone: phoneOf(home),
    /** Why the bridge must not approach them. */
    bar,
    /** At the gym: `outside`, `left`, `frozen`, or the tier `low`, `standard` or `top`. */
    standing: 'outside',
    /** Their active records, and the ids of all that they ever had. */
    records: [],
    memberIds: [],
    emailKnownUntil: {},
    /** Their own clients that the bridge had no way to find. */
    unfindable: [],
    story: [],
  };
}
