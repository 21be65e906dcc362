import { unescape as percentDecode } from 'node:querystring';
import { config } from '@/lib/platform/config';
import type { Config } from '@/lib/platform/config/parse';
import { processState } from '@/lib/platform/process-state';

const HIDDEN = '[hidden]';
const SECRET_FIELD =
  /("(?:[a-z_-]*(?:token|password|secret|cardnumber)|api[_-]?key|app_key|app_id|authorization|username|cvv)\\?"\s*:\s*)(\\?")(?:(?!\2)(?:\\.|[^\\]))*\2?/gi;
const BEARER = /\bBearer\s+[\w.~+/=-]+/gi;
const CARD_NUMBER = /(?<![\w-])[2-6]\d{3}(?:[ -]?\d{4}){2}[ -]?\d{3,4}(?![\w-])/g;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)[^\s/@]+@/g;
// Hiding every occurrence of a very short value would shred the text and give the value away.
const SHORTEST_SECRET = 6;
const TOKENS_REMEMBERED = 20;

const issuedTokens = processState<string[]>('issued-tokens', () => []);

/** From now on this token is hidden wherever it appears, even quoted inside a vendor's error. */
export function rememberSecret(token: string): void {
  issuedTokens.set([token, ...issuedTokens.get()].slice(0, TOKENS_REMEMBERED));
}

/** Hides credentials and card numbers in text that is about to be logged, stored or mailed. */
export function redact(text: string): string {
  const withoutKnown = knownSecrets().reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  return withoutKnown
    .replace(SECRET_FIELD, `$1$2${HIDDEN}$2`)
    .replace(BEARER, `Bearer ${HIDDEN}`)
    .replace(CARD_NUMBER, HIDDEN)
    .replace(URL_PASSWORD, `$1${HIDDEN}@`);
}

export function secretsIn(values: Partial<Config>): string[] {
  const { ABC_APP_KEY, MBO_API_KEY, MBO_PASSWORD, MBO_STATIC_TOKEN, APP_SECRET, ADMIN_PASSWORD } = values;
  const mailPassword = percentDecode(URL.parse(values.SMTP_URL ?? '')?.password ?? '');
  return [
    ABC_APP_KEY,
    MBO_API_KEY,
    MBO_PASSWORD,
    MBO_STATIC_TOKEN,
    APP_SECRET,
    ADMIN_PASSWORD,
    mailPassword,
  ].filter((secret): secret is string => Boolean(secret));
}

function knownSecrets(): string[] {
  return secretsIn(config())
    .concat(issuedTokens.get())
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)]);
}
