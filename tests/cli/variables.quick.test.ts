import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { parseConfig } from '@/lib/platform/config/parse';
import { environmentSchema } from '@/lib/platform/config/schema';
import { definitions } from '@/lib/platform/settings/definitions';

const example = readFileSync('.env.example', 'utf8');
const shown = parseEnv(example.match(/(?<=^# )[A-Z0-9_]+=.*$/gm).join('\n'));
const variables = [
  ...Object.keys(environmentSchema.shape).filter((name) => name !== 'SANDBOX_URL'),
  ...Object.values(definitions).map(({ variable }) => variable),
].sort();

test('.env.example names every variable, and no other', () => {
  expect(Object.keys(shown).sort()).toEqual(variables);
});

test('docs/configuration.md has a row for every variable, and no other', () => {
  const rows = readFileSync('docs/configuration.md', 'utf8').match(/(?<=^\| `)[A-Z0-9_]+(?=` \|)/gm);
  expect(rows.sort()).toEqual(variables);
});

test('a copy of .env.example sets nothing, and each value that it shows is valid', () => {
  expect(parseEnv(example)).toEqual({});
  expect(parseConfig(shown).mode).toBe('demo');
  for (const { variable, schema } of Object.values(definitions)) {
    expect(schema.safeParse(shown[variable]).error, variable).toBeUndefined();
  }
});
