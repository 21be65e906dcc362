import { type Faults, FIELDS, type Field } from './parse-submission';

export const BODY_LIMIT_BYTES = 16 * 1024;

const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i;

export type Unreadable = { faults: Faults; tooLarge?: true };

/** A field's name in a form post, as Rails spells it. */
export const formName = (field: Field): string => `credentials[${field}]`;

/** The `credentials` of a JSON body or a form post, not yet checked. */
export async function readCredentials(
  request: Request,
): Promise<{ fields: Record<string, unknown> } | Unreadable> {
  const body = await readBody(request);
  if ('faults' in body) return body;
  if (body instanceof FormData) {
    // Of a repeated field the last counts, as in Rails.
    return {
      fields: Object.fromEntries(FIELDS.map((field) => [field, body.getAll(formName(field)).at(-1)])),
    };
  }
  const credentials = isObject(body.json) ? body.json.credentials : undefined;
  if (isObject(credentials)) return { fields: credentials };
  return { faults: { credentials: 'Send an object that holds club, email and phone.' } };
}

/** Anything that does not call itself a form is read as JSON. */
export async function readBody(request: Request): Promise<FormData | { json: unknown } | Unreadable> {
  const type = request.headers.get('content-type') ?? '';
  const isForm = FORM_TYPE.test(type);
  try {
    const bytes = await readWithinLimit(request);
    if (!bytes) {
      discardRest(request);
      return { faults: { body: `Send at most ${BODY_LIMIT_BYTES / 1024} KB.` }, tooLarge: true };
    }
    if (isForm) return await new Response(bytes, { headers: { 'content-type': type } }).formData();
    return { json: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)) };
  } catch {
    return {
      faults: { body: isForm ? 'The form post is broken.' : 'Send valid JSON in UTF-8, or a form post.' },
    };
  }
}

/** Null as soon as the body is known to be too long, whether or not it states its length. */
async function readWithinLimit(request: Request): Promise<Buffer<ArrayBuffer> | null> {
  if (Number(request.headers.get('content-length')) > BODY_LIMIT_BYTES) return null;
  const chunks: Uint8Array[] = [];
  let length = 0;
  // Cancelling the stream would drop the connection before the refusal is sent.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    length += chunk.length;
    if (length > BODY_LIMIT_BYTES) return null;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Left unread, it would stall the caller's upload and every later request on the same connection. */
function discardRest(request: Request): void {
  request.body?.pipeTo(new WritableStream()).catch(() => {});
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
