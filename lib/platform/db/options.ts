import type pg from 'pg';

export const CONNECT_TIMEOUT_MS = 15_000;

// pg checks the certificate in these modes too, but prints a warning that a later version will not.
const VERIFIED_MODES = ['allow', 'prefer', 'require', 'verify-ca'];

/** What every connection is opened with, from a URL as a provider writes it. `name` shows in pg_stat_activity. */
export function connectionOptions(text: string, name = 'gym-bridge'): pg.ClientConfig {
  const url = new URL(text);
  const given = new URLSearchParams(url.search);
  const changes = { ...tlsChanges(given), application_name: null };
  // Edited as text: writing the other parameters anew would change how pg reads a password with a bare %.
  url.search = [
    ...url.search
      .slice(1)
      .split('&')
      .filter((pair) => pair && !Object.hasOwn(changes, pair.replace(/=.*/, ''))),
    ...Object.entries(changes).flatMap(([key, value]) => (value ? `${key}=${value}` : [])),
  ].join('&');
  return {
    connectionString: url.href,
    application_name: [name, given.get('application_name')].filter(Boolean).join(' '),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    enableChannelBinding: given.get('channel_binding') === 'require',
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_TIMEOUT_MS,
  };
}

/** Null removes a parameter. */
function tlsChanges(given: URLSearchParams): Record<string, string | null> {
  const mode = given.get('sslmode') ?? '';
  const authority = given.get('sslrootcert');
  if (authority === 'system') return { sslrootcert: null, sslmode: 'verify-full' };
  if (given.has('uselibpqcompat')) return {};
  if (mode === 'verify-ca' && authority) return { uselibpqcompat: 'true' };
  return VERIFIED_MODES.includes(mode) ? { sslmode: 'verify-full' } : {};
}
