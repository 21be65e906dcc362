export type Value = {
  value: string;
  /** Why it may not be what was meant. It follows the variable's name in a warning. */
  doubt?: string;
  /** How many of the following lines it took. */
  moreLines: number;
};

const QUOTES = ["'", '"', '`'];
const NOTHING_MORE = /^\s*(?:$|#)/;
const PLAIN_COMMENT = /^\s#+(?:\s*$|\s+[^\s\d])/;
const NAMED_ADDRESS = /^"[^"]*"\s*<[^<>]+>$/;

const CUT_AT_HASH = 'ends at the #, which begins a comment. If the # belongs to it, put the value in quotes.';
const CUT_AT_QUOTE = 'ends at its closing quote, and the text after that was left out.';
const NEVER_CLOSED = 'opens a quote that is never closed, so the quote is part of the value.';
const CURLY = 'is in curly quotes, which are part of the value. Use straight quotes, or none.';

/** Reads what follows a variable's "=". */
export function readValue(name: string, rest: string, following: Iterable<string>): Value {
  const text = rest.trim();
  const quote = QUOTES.find((each) => text.startsWith(each));
  if (!quote || NAMED_ADDRESS.test(text)) return { ...unquoted(name, rest), moreLines: 0 };

  const taken: string[] = [];
  for (const line of startingWith(rest.trimStart().slice(1), following)) {
    const end = closingQuote(line, quote);
    taken.push(line.slice(0, end));
    if (end === undefined) continue;
    const inside = taken.join('\n').replaceAll(`\\${quote}`, quote);
    return {
      value: quote === '"' ? inside.replaceAll('\\n', '\n') : inside,
      doubt: doubtAfterQuote(line.slice(end + 1), quote),
      moreLines: taken.length - 1,
    };
  }
  return { value: text, doubt: NEVER_CLOSED, moreLines: 0 };
}

function unquoted(name: string, rest: string): Omit<Value, 'moreLines'> {
  const hash = rest.indexOf('#');
  const value = (hash < 0 ? rest : rest.slice(0, hash)).trim();
  // Nobody sees a password again, so nobody would notice that one was cut.
  const isComment = PLAIN_COMMENT.test(rest.slice(Math.max(0, hash - 1))) && !name.includes('PASSWORD');
  if (hash >= 0 && !isComment) return { value, doubt: CUT_AT_HASH };
  return { value, doubt: /^[‘“].*[’”]$/.test(value) ? CURLY : undefined };
}

/** The first that ends the line, else the first that is no apostrophe, as the one in "Joe's" is. */
function closingQuote(line: string, quote: string): number | undefined {
  const places = Array.from(line.matchAll(new RegExp(quote, 'g')), ({ index }) => index);
  return (
    places.find((place) => NOTHING_MORE.test(line.slice(place + 1))) ??
    places.find((place) => !/^\p{L}/u.test(line.slice(place + 1)))
  );
}

function doubtAfterQuote(after: string, quote: string): string | undefined {
  const isCut = !NOTHING_MORE.test(after) || (after.startsWith('#') && after.includes(quote));
  return isCut ? CUT_AT_QUOTE : undefined;
}

function* startingWith(first: string, others: Iterable<string>): Generator<string> {
  yield first;
  yield* others;
}
