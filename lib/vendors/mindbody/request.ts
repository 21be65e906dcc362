import type { z } from 'zod';
import { config } from '@/lib/platform/config';
import { rememberSecret } from '@/lib/platform/secrets/redact';
import { callVendor } from '@/lib/vendors/upstream/call';
import {
  type FailureKind,
  kindOfStatus,
  parseReply,
  unknownShape,
  VendorError,
} from '@/lib/vendors/upstream/errors';
import { cached, forget } from '@/lib/vendors/upstream/single-flight-cache';
import type { Caller, Reply } from '@/lib/vendors/upstream/vendor';
import { errorReply, type Page, tokenReply } from './schemas';
import type { BeforeWrite } from './types';

const TOKEN = 'mindbody:token';
const TOKEN_MARGIN_MS = 60_000;
const PAGE_SIZE = 200;
const MOST_ROWS = 20_000;

type Query = Record<string, string | number | boolean | null | (string | number)[]>;

type Call<T> = {
  endpoint: string;
  schema: z.ZodType<T>;
  query?: Query;
  body?: object;
  beforeWrite?: BeforeWrite;
  /** The staff permission that it needs. A 403 is then a refusal of this call, and not of the login. */
  needs?: string;
};

/** Calls Mindbody with the current token. Denied access gets one new token; a second denial means bad credentials. */
export async function request<T>(caller: Caller, call: Call<T>): Promise<T> {
  const { MBO_STATIC_TOKEN } = config();
  if (MBO_STATIC_TOKEN) return send(caller, call, MBO_STATIC_TOKEN, 'credentials');

  const token = await currentToken(caller);
  try {
    return await send(caller, call, token, 'expired_token');
  } catch (error) {
    if (!(error instanceof VendorError && error.kind === 'expired_token')) throw error;
    return send(caller, call, await tokenAfter(caller, token), 'credentials');
  }
}

/** For the call that is made before the studio has let the key in. */
export function requestWithoutToken<T>(caller: Caller, call: Call<T>): Promise<T> {
  return send(caller, call, null, 'credentials');
}

/** Null if the login does not say, or a fixed token stands in for it. */
export async function staffId(caller: Caller): Promise<number | null> {
  return config().MBO_STATIC_TOKEN ? null : (await issuedToken(caller)).staffId;
}

export async function requestAll<Row>(caller: Caller, call: Call<Page<Row>>): Promise<Row[]> {
  const rows: Row[] = [];
  while (rows.length < MOST_ROWS) {
    const page = await request(caller, {
      ...call,
      query: { ...call.query, limit: PAGE_SIZE, offset: rows.length },
    });
    rows.push(...page.rows);
    if (page.total === null ? page.rows.length < PAGE_SIZE : rows.length >= page.total) return rows;
    if (page.rows.length === 0) break;
  }
  throw unknownShape(
    { vendor: 'mindbody', endpoint: call.endpoint },
    'the pages do not add up to their total',
  );
}

const refusedTokens = new WeakSet<object>();

function issuedToken(caller: Caller): Promise<z.output<typeof tokenReply>> {
  return cached(
    TOKEN,
    () => logIn(caller),
    (issued) => issued.expiresAt - TOKEN_MARGIN_MS,
  );
}

async function currentToken(caller: Caller): Promise<string> {
  return (await issuedToken(caller)).token;
}

/** Of the jobs that find one token refused, only the first drops it, so they all share one refresh. */
async function tokenAfter(caller: Caller, refused: string): Promise<string> {
  const issued = await issuedToken(caller);
  if (issued.token === refused && !refusedTokens.has(issued)) {
    refusedTokens.add(issued);
    forget(TOKEN);
  }
  return currentToken(caller);
}

async function logIn(caller: Caller): Promise<z.output<typeof tokenReply>> {
  const body = { Username: config().MBO_USERNAME, Password: config().MBO_PASSWORD };
  const issued = await send(
    caller,
    { endpoint: 'usertoken/issue', schema: tokenReply, body },
    null,
    'credentials',
  );
  rememberSecret(issued.token);
  return issued;
}

function send<T>(caller: Caller, call: Call<T>, token: string | null, onDenial: FailureKind): Promise<T> {
  const { MBO_BASE, MBO_API_KEY = '', MBO_SITE_ID = '', MBO_APP_NAME } = config();
  const origin = { vendor: 'mindbody', endpoint: call.endpoint } as const;
  const isLogin = token === null;

  const interpret = (reply: Reply): T => {
    const stated = errorReply.safeParse(reply.json).data?.Error;
    if (reply.status < 300 && !stated) return parseReply(origin, call.schema, reply);
    if (reply.status === 403 && call.needs && onDenial === 'credentials')
      throw new VendorError(origin, 'refused', `HTTP 403: ${lacks(call.needs)}`, stated?.Code);
    const byStatus = reply.status < 300 ? 'fault' : kindOfStatus(reply.status);
    const isDenied = reply.status === 401 || (reply.status === 403 && stated?.Code === 'DeniedAccess');
    const kind = isDenied ? onDenial : isLogin && byStatus === 'refused' ? 'credentials' : byStatus;
    const detail = `HTTP ${reply.status}${stated ? ` ${stated.Code}: ${stated.Message}` : ''}`;
    throw new VendorError(origin, kind, detail, stated?.Code);
  };

  return callVendor(caller, {
    ...origin,
    method: call.body ? 'POST' : 'GET',
    url: `${MBO_BASE}/${call.endpoint}${queryString(call.query ?? {})}`,
    headers: {
      'API-Key': MBO_API_KEY,
      SiteId: MBO_SITE_ID,
      'User-Agent': MBO_APP_NAME,
      ...(isLogin ? {} : { Authorization: `Bearer ${token}` }),
    },
    body: call.body,
    beforeWrite: call.beforeWrite,
    isLogin,
    interpret,
  });
}

function lacks(permission: string): string {
  return `The bridge’s staff login may not ${permission}. Ask the studio to give it that permission.`;
}

function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => `request.${name}=${encodeURIComponent(one)}`),
  );
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}
