import { setTimeout as sleep } from 'node:timers/promises';

const PEOPLE_AT_ONCE = 8;

export async function inTurns(people, act) {
  const waiting = people.values();
  const takeTurns = async () => {
    for (const person of waiting) await act(person);
  };
  await Promise.all(Array.from({ length: PEOPLE_AT_ONCE }, takeTurns));
}

/** A member comes back only when the bridge could not take the request at all. */
export async function untilTaken(what, attempt) {
  for (let tries = 0; tries < 300; tries++) {
    if (await attempt()) return;
    await sleep(200);
  }
  throw new Error(`The bridge never took ${what}.`);
}

/** Everyone presses the button twice at once, and someone in two clubs names each. */
export function fillInForm({ records, email, firstName, phone }, webs) {
  const submit = async (side) => {
    const credentials = { club: records.at(side).club, email, first_name: firstName, phone };
    const response = await fetch(`${webs.at(side).url}/api/v1/intakes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ credentials }),
    });
    const answer = await response.json();
    if (response.status === 400) throw new Error(`The form refused ${email}: ${answer.error}`);
    return answer.status_url;
  };
  return Promise.all([0, -1].map((side) => untilTaken(`${email}'s request`, () => submit(side))));
}
