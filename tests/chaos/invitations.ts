import { diceFor } from './dice';
import { inTurns, untilTaken } from './form';
import { plainName } from './holdings';
import { promise } from './truth';

const SHARE_WHO_ACCEPT = 0.7;

/** Returns a function that reads the new mail. A scanner opens every invitation, and most people then press its button. */
export function startInvitations(people, world, [web]) {
  let read = 0;
  return async () => {
    const messages = world.sandbox.mailbox.messages.slice(read);
    read += messages.length;
    await inTurns(messages, async ({ id, to, text }) => {
      const path = /\/invitation\/[^\s/\]]+/.exec(text)?.[0];
      if (!path) return;
      const words = text.split(/\s+/).map(plainName);
      const readers = people.filter(({ emails }) => emails.includes(to[0]));
      const named =
        readers.length > 1
          ? readers.filter(({ firstName }) => words.includes(plainName(firstName)))
          : readers;
      if (named.length === 0) throw new Error(`Invitation ${id} to ${to} names nobody there:\n${text}`);
      const [person] = named;
      // Two of one name cannot tell whose it is, so it proves nothing about either.
      if (named.length > 1) for (const one of named) one.welcome = true;
      else {
        person.story.push(`${world.month}: is invited`);
        Object.assign(person, { invitedIn: world.month, invitations: (person.invitations ?? 0) + 1 });
      }

      const form = await openPage(web.url + path);
      if (!diceFor(world.seed, person.n, world.month, 'accepts').chance(SHARE_WHO_ACCEPT)) return;
      if (named.length === 1) promise(person, world, 'accepts');
      await pressButton(web.url, form);
    });
  };
}

async function openPage(url) {
  let form;
  await untilTaken(url, async () => {
    form = /<form.*<\/form>/s.exec(await (await fetch(url)).text())?.[0];
    return form;
  });
  return form;
}

function pressButton(origin, form) {
  const action = /action="([^"]+)"/.exec(form)[1];
  const fields = [...form.matchAll(/name="([^"]+)" value="([^"]*)"/g)].map(([, name, value]) => [
    name,
    value,
  ]);
  return untilTaken('an invitation', async () => {
    const body = new URLSearchParams(fields);
    const response = await fetch(origin + action, { method: 'POST', body, redirect: 'manual' });
    return response.headers.get('location')?.includes('/status/');
  });
}
