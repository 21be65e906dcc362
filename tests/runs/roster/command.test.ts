import { truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '@/lib/runs/roster/file/limits';
import { ALERTS, useBridge } from '@/tests/support/bridge';
import { cleanUp, runCli, workFolder } from '@/tests/support/processes';
import { addFixturePeople, buyers } from './people';

const bridge = useBridge({ worker: false });
const fixturePath = (name) => path.join(import.meta.dirname, '../../fixtures/rosters', name);
const runImport = (...args) => runCli(['import', ...args], bridge.env);

beforeEach(() => {
  bridge.sandbox.abc.addMember({ email: 'morgan.monthly@example.com' });
  addFixturePeople(bridge.sandbox);
});
afterEach(cleanUp);

test('a dry run with no worker prints each row’s email and outcome, and calls no Mindbody', async () => {
  const { code, stdout, stderr } = await runImport(fixturePath('grouped.csv'), '--club', '1001', '--dry-run');
  expect(stdout.split('\n').map((line) => line.split('\t').slice(0, 3).join(' '))).toEqual([
    '6 morgan.monthly@example.com would_enroll',
    '7 pena.family@example.com would_enroll',
    '8 pena.family@example.com ineligible',
    '9 - unreadable',
    'would_enroll=2 ineligible=1 unreadable=1',
    '',
  ]);
  expect(stderr).toContain('2 members to enroll: about 10 Mindbody calls');
  expect(stderr).toContain('"Email" as email. Ignored "Member Status",');
  expect(code).toBe(0);
  expect(bridge.sandbox.calls.count('mindbody')).toBe(0);
});

test.each([
  ['no worker', false],
  ['a worker', true],
])('with %s up, it enrolls to the end and prints JSON', async (_, hasWorker) => {
  if (hasWorker) await bridge.startWorker();
  const { code, stdout } = await runImport(fixturePath('flat.csv'), '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'finished',
    columns: expect.arrayContaining([
      { column: 2, heading: 'FIRST_NAME', read_as: 'first_name' },
      { column: 6, heading: 'Textbox9', read_as: 'ignored' },
    ]),
    left_out: { header: 1, hidden: 0 },
    counts: { enrolled: 2, unreadable: 1, repeated: 1 },
    items: [{ row: 2, email: 'morgan.monthly@example.com', outcome: 'enrolled' }, { club: '1002' }, {}, {}],
  });
  expect(code).toBe(0);
  expect(buyers(bridge.sandbox)).toEqual(['morgan.monthly@example.com', 'robin@example.com']);
  expect(await bridge.mailTo(ALERTS)).toHaveLength(1);
});

test('a club that ABC refuses is a failure', async () => {
  bridge.sandbox.abc.options.deniedClubs.add('1001');
  const refused = await runImport('--all', '--club', '1001', '--dry-run');
  expect(refused).toMatchObject({ code: 1, stdout: expect.stringContaining('failed=1') });
});

test('bad input gets one sentence', async () => {
  const huge = path.join(workFolder(), 'huge.csv');
  writeFileSync(huge, '');
  truncateSync(huge, MAX_FILE_BYTES + 1);
  for (const [args, message] of [
    [['--club', '1001'], /^Name a file, or use --all.*\n$/],
    [['missing.csv'], /^Cannot read .*missing.csv: there is no such file.\n$/],
    [[huge], /^The file is larger than 20 MB.*\n$/],
  ]) {
    expect(await runImport(...args)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }
});
