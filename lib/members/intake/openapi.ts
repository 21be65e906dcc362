import { z } from 'zod';
import { config } from '@/lib/platform/config';
import { HTTP_STATUS } from './api-answer';
import { credentialsSchema, FIELDS } from './parse-submission';
import { API_PATH } from './paths';
import { BODY_LIMIT_BYTES, formName } from './read-body';

type Schema = z.core.JSONSchema.BaseSchema;

const MEANINGS: Record<keyof typeof HTTP_STATUS, string> = {
  eligible: 'The member qualifies, and the enrollment is queued.',
  mb_client_created: 'The member is already enrolled.',
  ineligible: 'The member’s plan does not qualify.',
  not_found:
    'The club has no member with this email, or the first name fits none of the relatives who share it.',
  check_email: 'Confirm by email is on. Everyone gets this answer, with no `status_url`.',
  bad_request: 'The request is at fault, and nothing was saved.',
  rate_limited: 'Too many requests from this address, or for this email.',
  error: 'A fault in the bridge. With a `status_url` the request is saved; without one, send it again.',
  upstream_error: 'ABC could not be asked. The request is saved, and the bridge finishes it later.',
  not_open: 'The bridge is still being set up, and nothing was saved.',
};

const STATUS_URL = {
  status_url: z.url().optional().describe('The member’s status page.'),
  hint: z.string().optional().describe('With `not_found`: what the member could try.'),
};
const FAULTS = {
  error: z.string().describe('Each field at fault, by name, with what is wrong.'),
  fields: z.record(z.string(), z.string()).describe('The same, as one sentence for each field.'),
};

function jsonSchema(schema: z.ZodType): Schema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}

function response(code: number, shape: z.ZodRawShape): object {
  const statuses = Object.entries(MEANINGS).filter(
    ([name]) => HTTP_STATUS[name as keyof typeof MEANINGS] === code,
  );
  const schema = jsonSchema(z.strictObject({ status: z.enum(statuses.map(([name]) => name)), ...shape }));
  return {
    description: statuses.map(([name, meaning]) => `\`${name}\`: ${meaning}`).join('\n\n'),
    content: { 'application/json': { schema } },
  };
}

function requestBody(): object {
  const flat = FIELDS.map((field) => [formName(field), credentialsSchema.shape[field]]);
  const form = { schema: jsonSchema(z.object(Object.fromEntries(flat))) };
  return {
    required: true,
    content: {
      'application/json': {
        schema: jsonSchema(z.object({ credentials: credentialsSchema })),
        example: {
          credentials: { club: '1001', email: 'morgan.monthly@example.com', phone: '212 555 0142' },
        },
      },
      'application/x-www-form-urlencoded': form,
      'multipart/form-data': form,
    },
  };
}

export function openApiDocument(): object {
  const retryAfter = { description: 'Seconds to wait.', required: true, schema: { type: 'integer' } };
  const post = {
    operationId: 'createIntake',
    summary: 'Ask for a member’s free membership',
    description: 'Sending the same request again never enrolls anyone twice.',
    security: [],
    requestBody: requestBody(),
    responses: {
      200: response(200, STATUS_URL),
      400: response(400, FAULTS),
      413: { ...response(400, FAULTS), description: `The body is over ${BODY_LIMIT_BYTES} bytes.` },
      429: { ...response(429, {}), headers: { 'Retry-After': retryAfter } },
      500: response(500, STATUS_URL),
      502: response(502, STATUS_URL),
      503: response(503, {}),
    },
  };
  return {
    openapi: '3.1.0',
    info: { title: 'Gym Bridge intake', version: '1' },
    servers: [{ url: config().APP_URL }],
    paths: { [API_PATH]: { post } },
  };
}
