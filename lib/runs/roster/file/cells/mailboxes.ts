const LEAD = /^\s*(?:(?:to|cc|bcc):|[-•*]\s|\d{1,6}[.)]\s)/i;
// In quotes; in angle brackets; an address in other brackets; a separator; a word.
const TOKEN =
  /"(?:[^"\\]|\\.){0,320}"|<[^<>]{0,320}>|[[(][^\s()[\]]{1,80}@[^\s()[\]]{1,255}[\])]|[,;|]|[^\s,;|<]+/g;
const LONGEST_NAME = 320;

type Mailbox = { name: string; address: string };

/** Each person on a line, as `Name <address>` or whatever there is of it. No word is left out. */
export function* splitMailboxes(line: string): Generator<string> {
  // Outlook parts people with semicolons, and then writes "Last, First" without quotes.
  const commasPartPeople = /@[^\s,;]{0,255}\s?,/.test(line) && line.indexOf('@') < line.lastIndexOf('@');
  let words = '';
  let last: Mailbox | undefined;
  // Words that follow an address with no name are its name.
  function* finish(): Generator<string> {
    const rest = tidy(words);
    if (last) yield written(last.name ? last : { ...last, name: rest });
    if (rest && (!last || last.name)) yield rest;
    [words, last] = ['', undefined];
  }

  for (const { 0: token, index, input } of line.replace(LEAD, '').matchAll(TOKEN)) {
    const isBracketed = /^</.test(token) || /^[[(].*@.*[\])]$/.test(token);
    const after = input.slice(index + token.length, index + token.length + LONGEST_NAME);
    const namesNext = /^\s*</.test(after);
    if (isBracketed || (token.includes('@') && !namesNext)) {
      const inside = isBracketed
        ? token.slice(1, -1)
        : token.replace(/^"(.*)"$/, '$1').replace(/^'(.*)'$/, '$1');
      if (last) yield written(last);
      last = { name: tidy(words), address: inside };
      words = '';
    } else if (token === ';' || token === '|' || (token === ',' && endsPerson(after))) {
      yield* finish();
    } else if (words.length < LONGEST_NAME) {
      words += token === ',' ? token : ` ${token}`;
    }
  }
  yield* finish();

  function endsPerson(after: string): boolean {
    // A word with a dot inside is an address that lost its "@", and not the next person's surname.
    return (
      commasPartPeople && (Boolean(last) || /\w\.\w{2}/.test(words) || isBetweenWholeNames(words, after))
    );
  }
}

/** "Cy Fox, Bo Poe" is two people, and "De Lee, Ann" or "Lee, Mary Ann" is one. */
function isBetweenWholeNames(before: string, after: string): boolean {
  return /\S \S/.test(before) && /^\s*(?:"|[^\s,<@]+ [^\s,<@]{2})/.test(after);
}

function tidy(words: string): string {
  return words.replace(/^[\s,:–-]+|[\s,–-]+$/g, '').replace(/^\(([^()]*)\)$/, '$1');
}

function written({ name, address }: Mailbox): string {
  return name ? `${name} <${address}>` : address;
}
