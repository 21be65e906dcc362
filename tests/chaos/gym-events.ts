import { plainName } from './holdings';
import { phoneOf, surnameOf } from './households';

const AGREEMENTS = {
  low: { membershipType: 'Basic', nextDueAmount: '19.99' },
  standard: { membershipType: 'Basic', nextDueAmount: '59.99' },
  top: { membershipType: 'Platinum', nextDueAmount: '99.99' },
};
const SHARING = { 'opted out': { email: false }, 'flagged for deletion': { deleteGdpr: true } };

const otherClub = (club) => (club === '1001' ? '1002' : '1001');
const asAbcWrites = (name) => plainName(name).toUpperCase();
const isActive = (person) => person.standing in AGREEMENTS;
const hasLeft = (person) => person.standing === 'left';
const isSingle = (person) => person.household.kind === 'single' && person.email;

function personal({ firstName, lastName, email, phone, birthDate, n }) {
  const suffix = n % 9 === 4 ? ' JR' : '';
  return {
    firstName: asAbcWrites(firstName),
    lastName: asAbcWrites(lastName) + suffix,
    email,
    primaryPhone: phone,
    birthDate,
  };
}

function addRecord(person, { abc }, club) {
  const agreement = {
    ...AGREEMENTS[person.standing],
    agreementNumber: String(100_000 + person.household.number),
  };
  keep(person, abc.addMember({ club, personal: personal(person), agreement, sharing: SHARING[person.bar] }));
}

function keep(person, { memberId, club }) {
  person.records.push({ memberId, club });
  person.memberIds.push(memberId);
}

function change(person, { abc }, changes) {
  for (const { memberId, club } of person.records) abc.updateMember(memberId, changes, club);
}

function join(person, sandbox, dice) {
  person.standing = dice.pick({ low: 2, standard: 9, top: 4 });
  addRecord(person, sandbox, dice.pick({ 1001: 2, 1002: 1 }));
}

function leave(person, { abc }) {
  person.standing = 'left';
  for (const { memberId, club } of person.records.splice(0)) abc.cancelMember(memberId, club);
}

function replaceRecord(person, sandbox, dice) {
  const { standing } = person;
  leave(person, sandbox);
  person.standing = standing;
  addRecord(person, sandbox, dice.pick({ 1001: 1, 1002: 1 }));
}

function changeTier(tier) {
  return (person, sandbox) => {
    const { membershipType, ...dues } = AGREEMENTS[tier];
    const sameType = AGREEMENTS[person.standing].membershipType === membershipType;
    change(person, sandbox, { agreement: sameType ? dues : AGREEMENTS[tier] });
    person.standing = tier;
  };
}

function newEmail(person) {
  person.email = `person${person.n}x${person.emails.length}@example.com`;
  person.emails.push(person.email);
}

function newSurname(person) {
  person.lastName = `${surnameOf(person.n)}${surnameOf(person.story.length).toLowerCase()}`;
}

/** Makes the changes to who they are, and then the event. */
const withNew =
  (changes, event) =>
  (person, ...rest) => {
    for (const alter of changes) alter(person);
    event(person, ...rest);
  };
const correctRecords = (person, sandbox) => change(person, sandbox, { personal: personal(person) });
const newPhone = (person) =>
  Object.assign(person, { phone: phoneOf(20_000 + person.n * 20 + person.story.length) });
const nickname = (person) => Object.assign(person, { firstName: person.nickname });

export { join };

/** What can happen at the gym in a month: how often, to whom, and whether it may need staff (`odd`). */
export const GYM_EVENTS = {
  leaves: { weight: 4, when: isActive, act: leave },
  rejoins: { weight: 25, when: hasLeft, act: join },
  'rejoins with a new email': {
    weight: 15,
    when: (p) => hasLeft(p) && isSingle(p),
    act: withNew([newEmail], join),
  },
  'gets a new record': { weight: 3, when: isActive, act: replaceRecord },
  'gets a new record and email': {
    weight: 2,
    when: (p) => isActive(p) && isSingle(p),
    act: withNew([newEmail], replaceRecord),
  },
  'joins a second club': {
    weight: 1,
    when: (p) => isActive(p) && p.records.length === 1,
    act: (person, sandbox) => addRecord(person, sandbox, otherClub(person.records[0].club)),
  },
  'moves club': {
    weight: 2,
    when: (p) => isActive(p) && p.records.length === 1,
    act(person, { abc }, dice) {
      const { memberId, club } = person.records.pop();
      keep(
        person,
        abc.transferMember(memberId, otherClub(club), {
          newId: dice.chance(0.5),
          leaveCancelled: dice.chance(0.5),
        }),
      );
    },
  },
  upgrades: { weight: 25, when: (p) => p.standing === 'low', act: changeTier('standard') },
  'upgrades to the top': { weight: 3, when: (p) => p.standing === 'standard', act: changeTier('top') },
  'steps down from the top': { weight: 6, when: (p) => p.standing === 'top', act: changeTier('standard') },
  downgrades: { weight: 2, when: (p) => isActive(p) && p.standing !== 'low', act: changeTier('low') },
  'changes surname': {
    weight: 1,
    when: (p) => isActive(p) && isSingle(p),
    act: withNew([newSurname], correctRecords),
  },
  'changes email': {
    weight: 1,
    when: (p) => isActive(p) && isSingle(p),
    act: withNew([newEmail], correctRecords),
  },
  thaws: {
    weight: 50,
    when: (p) => p.standing === 'frozen',
    act(person, sandbox) {
      person.standing = person.frozenOn;
      change(person, sandbox, {
        personal: { memberStatus: 'Active' },
        agreement: AGREEMENTS[person.standing],
      });
    },
  },
  // Not `odd`: the doubt lasts only as long as the freeze.
  freezes: {
    weight: 5,
    when: (p) => !p.household.plain && isActive(p) && p.standing !== 'low',
    act(person, sandbox) {
      Object.assign(person, { frozenOn: person.standing, standing: 'frozen' });
      change(person, sandbox, { personal: { memberStatus: 'Freeze' }, agreement: { nextDueAmount: '0.00' } });
    },
  },
  'gets a new record under a nickname': {
    weight: 2,
    odd: true,
    when: (p) => isActive(p) && isSingle(p),
    act: withNew([nickname], replaceRecord),
  },
  'rejoins under a new surname': {
    weight: 15,
    odd: true,
    when: (p) => hasLeft(p) && isSingle(p),
    act: withNew([newSurname], join),
  },
  'gets a new record, email and phone': {
    weight: 2,
    odd: true,
    when: (p) => isActive(p) && isSingle(p),
    act: withNew([newEmail, newPhone], replaceRecord),
  },
  'is deleted from ABC': {
    weight: 1,
    odd: true,
    when: isActive,
    act(person, { abc }) {
      person.standing = 'left';
      for (const { memberId, club } of person.records.splice(0)) abc.removeMember(memberId, club);
    },
  },
};
