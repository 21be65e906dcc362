import { messageOf } from '@/lib/values/errors';

const PRIVATE_AUTHORITY =
  'download your provider’s CA certificate and add sslrootcert=/path/to/ca.crt to DATABASE_URL, or set sslmode=no-verify there to encrypt without checking who answers';

// The first that matches the error's code or words wins.
const ADVICE: [RegExp, string][] = [
  [/SELF_SIGNED|UNABLE_TO_VERIFY_LEAF|UNABLE_TO_GET_ISSUER/, PRIVATE_AUTHORITY],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'use the host name that the certificate is for, or set sslmode=verify-ca beside sslrootcert in DATABASE_URL',
  ],
  [/does not support SSL/, 'turn TLS on at the server, or set sslmode=disable in DATABASE_URL'],
  [
    /no encryption|SSL off|(SSL|TLS)( connection is)? required|connection is insecure/i,
    'set sslmode=require in DATABASE_URL',
  ],
  [
    /^(ENOENT|EACCES|EISDIR) .*(open|read)/,
    'give sslrootcert, sslcert and sslkey in DATABASE_URL the full paths of files that the bridge may read',
  ],
  [
    /too many (clients|connections)|connection slots|max_client_conn|max clients/i,
    'stop other programs that use it, or lower DATABASE_POOL_SIZE',
  ],
];

/** The change that would mend a failed connection, as the end of a sentence. */
export function adviceFor(error: unknown): string {
  const words = `${(error as NodeJS.ErrnoException).code} ${messageOf(error)}`;
  const refused = /unsupported startup parameter(?: in (options))?: (\w+)/.exec(words);
  if (refused)
    return `remove the ${refused[1] ?? refused[2]} parameter from DATABASE_URL, as the pooler refuses it`;
  return ADVICE.find(([pattern]) => pattern.test(words))?.[1] ?? 'check DATABASE_URL';
}
