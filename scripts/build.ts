// Builds dist/cli and dist/web, skipping whichever is up to date. `--cli` builds only the first; `--force` skips nothing.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, globSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { CLI_BUNDLE } from './cli-bundle.ts';

const SHARED_SOURCES = ['lib/**', 'prisma/*.prisma', 'package*.json', 'tsconfig.json', 'scripts/build.ts'];
const CLI_SOURCES = [...SHARED_SOURCES, '{cli,jobs,emails,sandbox}/**', 'scripts/cli-bundle.ts'];
const WEB_SOURCES = [
  ...SHARED_SOURCES,
  '{app,public}/**',
  '{proxy,instrumentation,next.config,postcss.config}.*',
];

process.chdir(path.join(import.meta.dirname, '..'));
const { values: flags } = parseArgs({ options: { cli: { type: 'boolean' }, force: { type: 'boolean' } } });

await ifStale('lib/platform/db/generated', ['prisma/*.prisma', 'package-lock.json'], () =>
  run('prisma', 'generate'),
);
await ifStale('dist/cli', CLI_SOURCES, buildCli);
if (!flags.cli) await ifStale('dist/web', WEB_SOURCES, buildWeb);

async function buildCli(): Promise<void> {
  rmSync('dist/cli', { recursive: true, force: true });
  await build({ ...CLI_BUNDLE, outdir: 'dist/cli' });
}

// Next cannot build inside node_modules, and npm drops links from a package, so the result is copied out whole.
function buildWeb(): void {
  run('next', 'build');
  rmSync('dist/web', { recursive: true, force: true });
  const copy = (from: string, to: string): void =>
    cpSync(from, path.join('dist/web', to), {
      recursive: true,
      dereference: true,
      // Next puts the builder's own .env in its output.
      filter: (file) => !path.basename(file).startsWith('.env'),
    });
  copy('.next/standalone', '.');
  copy('.next/static', '.next/static');
  if (existsSync('public')) copy('public', 'public');
}

async function ifStale(output: string, sources: string[], make: () => void | Promise<void>): Promise<void> {
  const hash = createHash('sha256');
  for (const file of globSync(sources).sort()) {
    if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stamp = path.join(output, '.built-from');
  if (!flags.force && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`Building ${output}`);
  await make();
  writeFileSync(stamp, digest);
}

// Tools print to standard error, because `npm pack` runs this and its standard output is the file's name.
function run(tool: string, ...args: string[]): void {
  execFileSync(process.execPath, [path.join('node_modules', '.bin', tool), ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1' },
  });
}
