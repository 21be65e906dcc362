import { decode, detectEncoding } from '@/lib/values/decode';
import { UserError } from '@/lib/values/errors';
import { isKnownName, likelyName } from './names';
import { readValue } from './value';

const MAX_BYTES = 256 * 1024;
const MAX_LINES = 2000;
const ASSIGNMENT = /^(?:export\s)?([^=]+)=(.*)$/s;

export type DotEnv = {
  variables: Record<string, string>;
  /** They name lines and variables, never values: a value may be a password. */
  warnings: string[];
};

/** Node's own `parseEnv` is not used, because it drops and cuts values without a word. */
export function parseDotEnv(bytes: Buffer): DotEnv {
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const encoding = detectEncoding(bytes);
  // PowerShell's ">>" adds UTF-16 to a file of any encoding, which leaves a NUL after each letter.
  const lines = [...decode(bytes, encoding)]
    .join('')
    .replaceAll('\0', '')
    .split(/\r{0,2}\n|\r/);
  if (lines.length > MAX_LINES) throw tooLarge();
  const variables = new Map<string, string>();
  const warnings: string[] = [];

  for (let index = 0; index < lines.length; index += 1) {
    const line = lines[index]?.trimStart() ?? '';
    if (!line || line.startsWith('#')) continue;
    const { name, rest } = assignmentIn(line);
    const warn = (text: string): number => warnings.push(`.env line ${index + 1}: ${text}`);
    if (!name) {
      const meant = likelyName(line.split(/[\s:]/, 1)[0] ?? '');
      warn(`it is not NAME=value, so it was left out.${meant ? ` Write ${meant}=value.` : ''}`);
      continue;
    }

    const { value, doubt, moreLines } = readValue(name, rest, linesBeforeNextSetting(lines, index + 1));
    const meant = isKnownName(name) ? undefined : likelyName(name);
    if (meant) warn(`${printable(name)} is not a setting, so it has no effect. Did you mean ${meant}?`);
    if (doubt) warn(`${printable(name)} ${doubt}`);
    if (variables.has(name) && variables.get(name) !== value)
      warn(`${printable(name)} is set again, and this line replaces the earlier one.`);
    if (encoding === 'windows-1252' && /\P{ASCII}/u.test(value))
      warn(`${printable(name)} was read as Windows-1252 (ANSI). If it looks wrong, save the file as UTF-8.`);
    variables.set(name, value);
    index += moreLines;
  }
  return { variables: Object.fromEntries(variables), warnings };
}

function tooLarge(): UserError {
  return new UserError(
    `.env has more than ${MAX_BYTES / 1024} KB or ${MAX_LINES} lines: is it the right file?`,
  );
}

function assignmentIn(line: string): { name: string; rest: string } {
  const [, name = '', rest = ''] = ASSIGNMENT.exec(line.trimStart()) ?? [];
  return { name: name.trim(), rest };
}

/** How far a quoted value may run: a quote left open must not swallow the settings below it. */
function* linesBeforeNextSetting(lines: string[], from: number): Generator<string> {
  for (let index = from; index < lines.length; index += 1) {
    const line = lines[index] ?? '';
    if (isKnownName(assignmentIn(line).name)) return;
    yield line;
  }
}

/** What stands before an "=" can be part of a secret, as in "SMTP_URL: smtp://me:secret@host?a=b". */
function printable(name: string): string {
  return /^(?:set |\$env:)?[\w.-]{1,60}(?: [A-Z_]+\b)*/i.exec(name)?.[0] ?? 'This name';
}
