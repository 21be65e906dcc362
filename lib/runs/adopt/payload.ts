import { z } from 'zod';
import type { RequestPayload, ResponsePayload } from '@/lib/members/attempts/attempt';
import { redact } from '@/lib/platform/secrets/redact';
import { storable } from '@/lib/values/text';

/** Keys that the two bridges do not share go under `older_bridge`, where they cannot be mistaken for ours. */
export type AdoptedPayload = ResponsePayload & { older_bridge?: Record<string, unknown> };

const fields = z.record(z.string(), z.unknown()).catch({});
const text = z
  .union([z.string(), z.number().transform(String)])
  .pipe(z.string().trim().min(1))
  .optional()
  .catch(undefined);
const number = text.transform(Number).pipe(z.int32().positive()).optional().catch(undefined);
const flag = z.union([z.boolean(), z.stringbool()]).optional().catch(undefined);

export function readRequestPayload(json: string | null): RequestPayload {
  const stored = parse(json);
  const { phone, first_name } = { ...stored, ...fields.parse(stored.credentials) };
  // They asked another system, perhaps years ago, and expect no email from this one.
  return { phone: text.parse(phone), first_name: text.parse(first_name), notify: false };
}

export function readResponsePayload(json: string | null): AdoptedPayload {
  const {
    abc_member_id,
    mindbody_client_id,
    mindbody_contract_id,
    mindbody_contract_purchase,
    mindbody_duplicate_client_reactivated,
    mindbody_password_reset_sent,
    ...others
  } = parse(json);
  const purchase = fields.parse(mindbody_contract_purchase);
  const payload = {
    abc_member_id: text.parse(abc_member_id),
    mindbody_client_id: text.parse(mindbody_client_id) ?? text.parse(purchase.ClientId),
    mindbody_contract_id: number.parse(mindbody_contract_id) ?? number.parse(purchase.ContractId),
    mindbody_contract_purchase: withoutSecrets(purchase),
    mindbody_duplicate_client_reactivated: flag.parse(mindbody_duplicate_client_reactivated),
    mindbody_password_reset_sent: flag.parse(mindbody_password_reset_sent),
    older_bridge: withoutSecrets(others),
  };
  return Object.fromEntries(Object.entries(payload).filter(([, value]) => value !== undefined));
}

function parse(json: string | null): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(json ?? 'null', revive);
    // Rails stores a payload that was assigned as JSON text as one JSON string.
    return typeof value === 'string' ? parse(value) : fields.parse(value);
  } catch {
    return {};
  }
}

/** A long number becomes text: as an id it would be rounded, and as a card number it could not be hidden. */
function revive(_key: string, value: unknown, { source = '' }: { source?: string } = {}): unknown {
  if (typeof value === 'string') return storable(value);
  return typeof value === 'number' && /^\d{15,}$/.test(source) ? source : value;
}

function withoutSecrets(values: Record<string, unknown>): Record<string, unknown> | undefined {
  if (Object.keys(values).length === 0) return undefined;
  const hidden = redact(JSON.stringify(values));
  try {
    return JSON.parse(hidden);
  } catch {
    return { text: hidden };
  }
}
