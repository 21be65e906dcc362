import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const BOTTOM_TO_TOP = ['values', 'platform', 'vendors', 'members', 'runs', 'staff'];
const ABOVE_LIB = ['app', 'jobs', 'cli', 'emails', 'sandbox'];

/** Lints one file for each import, in a copy of the project's rules, and returns the imports that Biome refuses. */
function refusedOf(imports) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'gym-bridge-layers-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const { $schema: _, vcs: __, ...rules } = JSON.parse(readFileSync('biome.json', 'utf8'));
  writeFileSync(path.join(cwd, 'biome.json'), JSON.stringify(rules));
  const fileOf = ({ layer }, n) => `lib/${layer}/sample-${n}.ts`;
  for (const [n, one] of imports.entries()) {
    mkdirSync(path.join(cwd, 'lib', one.layer), { recursive: true });
    writeFileSync(path.join(cwd, fileOf(one, n)), `import { a } from '${one.from}';\nexport const b = a;\n`);
  }
  const biome = [
    path.resolve('node_modules/.bin/biome'),
    'lint',
    '--reporter=github',
    '--max-diagnostics=none',
  ];
  const { stdout } = spawnSync(process.execPath, biome, { cwd, encoding: 'utf8' });
  const refusals = stdout
    .split('\n')
    .filter((line) => line.startsWith('::error title=lint/style/noRestrictedImports'));
  return imports.filter((one, n) => refusals.some((line) => line.includes(fileOf(one, n))));
}

test('lib holds the six layers and nothing else', () => {
  expect(readdirSync('lib').sort()).toEqual(BOTTOM_TO_TOP.toSorted());
});

test('in each layer, Biome refuses every import that points upward, and no other', () => {
  const folders = [...BOTTOM_TO_TOP.map((layer) => `lib/${layer}`), ...ABOVE_LIB];
  const imports = BOTTOM_TO_TOP.flatMap((layer, height) =>
    folders.flatMap((folder, theirHeight) =>
      [`@/${folder}/thing`, path.posix.relative(`lib/${layer}`, `${folder}/thing`)].map((from) => ({
        layer,
        from,
        upward: theirHeight > height,
      })),
    ),
  );
  expect(refusedOf(imports)).toEqual(imports.filter(({ upward }) => upward));
});
