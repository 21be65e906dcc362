import type { RequestPayload } from '@/lib/members/attempts/attempt';
import { redact } from '@/lib/platform/secrets/redact';
import { parseClubNumber } from '@/lib/values/club-number';
import { digest, normalizeEmail } from '@/lib/values/text';
import { type AdoptedPayload, readRequestPayload, readResponsePayload } from './payload';
import type { SourceRow } from './source';

/** A row of the older bridge in our terms. `club` and `email` are empty when they cannot be read. */
export type OlderRow = {
  /** Stands for the row in the source, and `version` for what it holds now. */
  key: string;
  version: string;
  club: string;
  email: string;
  status: string;
  enrolled: boolean;
  abcMemberId: string | null;
  clientId: string | null;
  attemptsCount: number;
  request: RequestPayload;
  response: AdoptedPayload;
  errorMessage: string | null;
  createdAt: Date;
  updatedAt: Date;
};

const LONGEST_EMAIL = 254;

export function readOlderRow(source: SourceRow): OlderRow {
  const club = parseClubNumber(source.club ?? '') ?? '';
  const typed = normalizeEmail(source.email ?? '');
  const email = typed.length > LONGEST_EMAIL ? '' : typed;
  const response = readResponsePayload(source.responsePayload);
  const updatedAt = source.updatedAt ?? source.createdAt ?? 0;
  return {
    key: digest(source.club ?? '', source.email ?? ''),
    version: digest(`${source.status}`, `${updatedAt}`, `${source.responsePayload}`),
    club,
    email,
    status: source.status ?? '',
    enrolled: source.status === 'mb_success',
    abcMemberId: response.abc_member_id ?? null,
    clientId: response.mindbody_client_id ?? null,
    attemptsCount: Math.max(source.attemptsCount ?? 1, 1),
    request: { club, email, ...readRequestPayload(source.requestPayload) },
    response,
    errorMessage: source.errorMessage ? redact(source.errorMessage) : null,
    createdAt: new Date(source.createdAt ?? updatedAt),
    updatedAt: new Date(updatedAt),
  };
}

export function claimsContract({ enrolled, clientId }: OlderRow): boolean {
  return enrolled || clientId !== null;
}
