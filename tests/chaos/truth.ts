import { diceFor } from './dice';
import { GYM_EVENTS, join } from './gym-events';
import { STANDARD, TOP } from './holdings';
import { PASTS, STUDIO_EVENTS } from './studio-events';

export const DAYS_A_MONTH = 30;
/** Longer than a month, so that one sweep falls inside a notice and some leavers come back in time. */
export const GRACE_DAYS = 40;

const EVENTS = { ...GYM_EVENTS, ...STUDIO_EVENTS };
const REFUSALS_KEPT_MONTHS = 3;
const JOIN_AT_FIRST = 0.8;
const JOIN_LATER = 0.4;

/** The contract that someone is due: null for none, and undefined while that is unsure. */
export function dueOf({ standing }, { twoPlans }) {
  if (standing === 'frozen') return undefined;
  if (standing === 'top' && twoPlans) return TOP;
  return standing === 'top' || standing === 'standard' ? STANDARD : null;
}

export const rankOf = (contract) => [STANDARD, TOP].indexOf(contract);

/** Whether the bridge may approach them in this mode. */
export function mayApproach({ bar }, { mode }) {
  return mode !== 'form' && (bar === 'none' || (bar === 'opted out' && mode === 'automatic'));
}

/** Lets one of the events that fit happen. The weights are out of `outOf`, and with what is left nothing happens. */
function happen(events, outOf, person, { sandbox, month }, dice) {
  const fitting = Object.entries(events).filter(
    ([, { when, odd }]) => (!when || when(person)) && !(odd && person.household.plain),
  );
  const weights = Object.fromEntries(fitting.map(([name, { weight }]) => [name, weight]));
  const nothing = Math.max(0, outOf - fitting.reduce((sum, [, { weight }]) => sum + weight, 0));
  const name = dice.pick({ ...weights, nothing });
  if (name === 'nothing') return;
  events[name].act(person, sandbox, dice);
  if (events[name].odd) person.household.doubt ??= name;
  person.story.push(`${month}: ${name} (${person.standing})`);
}

/** Plays one person's month at both vendors, and says whether they fill in the form. */
export function liveMonth(person, world) {
  const { sandbox, month, seed } = world;
  const dice = diceFor(seed, person.n, month);
  const before = dueOf(person, world);
  const oldIds = person.records.map(({ memberId }) => memberId);
  const chapters = person.story.length;
  if (person.standing !== 'outside') happen(EVENTS, world.eventsOutOf, person, world, dice);
  else if (dice.chance(month === 0 ? JOIN_AT_FIRST : JOIN_LATER)) {
    join(person, sandbox, dice);
    person.story.push(`${month}: joins (${person.standing})`);
    if (person.email) happen(PASTS, 0, person, world, dice);
  }
  const due = dueOf(person, world);
  person.begins = month > 0 && before === null && Boolean(due);
  // A new record in place of the old looks just like leaving and returning, so the bridge may take it either way.
  const looksNew = month > 0 && due && !person.records.some(({ memberId }) => oldIds.includes(memberId));
  notePromise(person, before, due, world);
  if ((person.begins || looksNew) && mayApproach(person, world)) {
    Object.assign(person, { invitable: world.mode === 'invite', invitations: 0 });
    person.welcome ||= world.mode === 'automatic';
  }

  const prompted = person.story.length > chapters && (world.mode === 'form' || month === 0);
  const keen = before === null ? (world.mode === 'form' ? 0.9 : 0.6) : 0.4;
  const asks = person.mustAsk || dice.chance(prompted ? keen : 0.02);
  person.mustAsk = false;
  if (!asks || !person.email || person.records.length === 0) return false;
  promise(person, world, 'asks');
  return true;
}

/** They asked, by the form or an invitation. That binds the bridge only if they qualify. */
export function promise(person, world, how) {
  person.story.push(`${world.month}: ${how}`);
  if (dueOf(person, world)) Object.assign(person, { promised: true, welcome: true });
  const lastMonth = dueOf(person, world) ? Infinity : world.month + REFUSALS_KEPT_MONTHS;
  person.emailKnownUntil[person.email] = Math.max(person.emailKnownUntil[person.email] ?? 0, lastMonth);
}

/** Mindbody is searched by email, so a client is sure to be found only under one that the bridge was given, and may still keep. */
export const mustBeFound = (client, person, { month }) =>
  client.Email === person.email || month < (person.emailKnownUntil[client.Email] ?? 0);

/** `promised`: they must hold the contract. `welcome`: buying them one is no fault. */
function notePromise(person, before, due, world) {
  const holds = person.held?.length > 0;
  if (due === null) Object.assign(person, { promised: false, welcome: false, invitable: false });
  if (person.begins && (holds || (world.mode === 'automatic' && mayApproach(person, world))))
    Object.assign(person, { promised: true, welcome: true });
  // Someone in notice whose contract ran out has not been ended, so the bridge may still count them as its own.
  if (person.begins && person.lastHeldIn >= world.month - 3 && world.graceDays) person.welcome = true;
  if (due === undefined) return;
  const below = holds && rankOf(due) < Math.max(...person.held.map(rankOf));
  if (!below) person.fell = undefined;
  else if (!person.fell) person.fell = { first: world.month, last: world.month };
  else if (due !== before) person.fell.last = world.month;
}
