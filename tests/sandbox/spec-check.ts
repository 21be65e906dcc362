import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import type { Call } from '@/sandbox';

// Mindbody's own material, so it is kept outside the repository.
const specFile = path.resolve(import.meta.dirname, '../../../shared/vendors/mindbody-v6-wider.json');
export const hasSpec = existsSync(specFile);
const spec = hasSpec ? JSON.parse(readFileSync(specFile, 'utf8')) : { paths: {}, definitions: {} };
const prefix = '/public/v{version}/';
export const specEndpoints = Object.keys(spec.paths).map((specPath) => specPath.slice(prefix.length));

const formats = {
  'date-time': /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/,
  int32: { type: 'number', validate: (value) => value === (value | 0) },
  ...Object.fromEntries(['int64', 'double', 'float', 'byte', 'uuid'].map((name) => [name, true])),
};

function closed(properties, required = []) {
  return { type: 'object', properties, required, additionalProperties: false };
}

/** Swagger 2 cannot say "nullable", and Mindbody's replies are full of nulls. */
function definitions({ nulls }) {
  const widen = (schema) => (nulls ? { if: { type: 'null' }, else: schema } : schema);
  return mapValues(spec.definitions, ({ properties, required }) =>
    closed(mapValues(properties, widen), required),
  );
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

function checker(options, extra = {}) {
  const ajv = new Ajv({ strict: false, allErrors: true, formats, ...options });
  const compiled = new Map();
  return (label, schema, value) => {
    if (!compiled.has(label)) compiled.set(label, ajv.compile({ ...schema, ...extra }));
    const validate = compiled.get(label);
    if (validate(value)) return [];
    return validate.errors
      .filter(({ keyword }) => keyword !== 'if')
      .map(({ instancePath, message, params }) =>
        `${label}${instancePath} ${message} ${params.additionalProperty ?? ''}`.trim(),
      );
  };
}

const checkQuery = checker({ coerceTypes: 'array' });
const checkRequest = checker({}, { definitions: definitions({ nulls: false }) });
const checkReply = checker({}, { definitions: definitions({ nulls: true }) });
const text = { type: 'string' };
const errorReply = closed({ Error: closed({ Message: text, Code: text }, ['Message', 'Code']) }, ['Error']);

function requestFaults({ endpoint, query, body, headers }: Call, parameters) {
  const located = (place) => parameters.filter((parameter) => parameter.in === place);
  const required = (place) => located(place).flatMap(({ name, required }) => (required ? [name] : []));
  const queryTypes = located('query').map(({ name, type, format, items }) => [name, { type, format, items }]);
  const querySchema = closed(Object.fromEntries(queryTypes), required('query'));
  return [
    ...required('header').flatMap((name) =>
      headers[name.toLowerCase()] ? [] : [`${endpoint} lacks the header ${name}`],
    ),
    ...checkQuery(`${endpoint} query`, querySchema, structuredClone(query)),
    ...located('body').flatMap(({ schema }) => checkRequest(`${endpoint} request`, schema, body)),
  ];
}

function replyFaults({ endpoint, status, reply, faulted }: Call, responses) {
  if (faulted || status === 0) return [];
  if (status !== 200) return checkReply(`${endpoint} error`, errorReply, reply);
  // Not in the specification, but reported from real sites.
  if (endpoint === 'client/terminatecontract' && 'Message' in reply) return [];
  return checkReply(`${endpoint} reply`, responses[200].schema, reply);
}

/** How a call, and the stand-in's reply, depart from Mindbody's specification. ABC has none. */
export function specFaults(call: Call): string[] {
  if (!hasSpec) throw new Error(`${specFile} is absent: skip the test unless hasSpec.`);
  if (call.vendor !== 'mindbody') return [];
  const operation = spec.paths[prefix + call.endpoint]?.[call.method.toLowerCase()];
  if (!operation) return [`${call.method} ${call.endpoint} is not in the specification`];
  return [...requestFaults(call, operation.parameters), ...replyFaults(call, operation.responses)];
}
