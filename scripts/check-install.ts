// Installs the bridge outside the checkout, as a user would, measures it, and runs it there.
// `npm run test:install` uses the `npm pack` tarball; `-- --git` uses this repository's last commit;
// `-- --dockerfile` runs the Dockerfile's commands in plain folders.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { version } from '../package.json';
import { replayDockerfile } from './install/dockerfile';
import { enrollInDemo, type Installed, offerSetup } from './install/try-out';

const MOST_MEGABYTES = 450;

const { values: flags } = parseArgs({
  options: { git: { type: 'boolean' }, dockerfile: { type: 'boolean' } },
});
const checkout = path.join(import.meta.dirname, '..');
const scratch = mkdtempSync(path.join(tmpdir(), 'gym-bridge-install-'));
// Without the checkout's Node, so that the command has to find one for itself.
const PATH = `${process.env.PATH}`
  .split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);

try {
  const installed = flags.dockerfile ? replayDockerfile(checkout, scratch, PATH) : installPackage();
  const megabytes = megabytesIn(installed.folder);
  console.log(`The install takes ${megabytes} MB.`);
  assert(megabytes <= MOST_MEGABYTES, `An install may take at most ${MOST_MEGABYTES} MB.`);

  checkCommand(installed);
  await enrollInDemo(installed, emptyFolder('demo'));
  await offerSetup(installed, emptyFolder('live'));
  console.log('The installed command enrolled a demo member, and printed a set-up link when live.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function installPackage(): Installed {
  const source = flags.git
    ? `git+${pathToFileURL(checkout)}`
    : path.join(scratch, npm(checkout, 'pack', '--silent', '--pack-destination', scratch));
  const folder = emptyFolder('package');
  npm(folder, 'install', '--prefix', folder, '--no-audit', '--no-fund', source);
  return { folder, command: path.join(folder, 'node_modules', '.bin', 'gym-bridge'), PATH };
}

function checkCommand({ command, PATH }: Installed): void {
  const options = { cwd: scratch, env: { PATH } as unknown as NodeJS.ProcessEnv, encoding: 'utf8' } as const;
  assert.equal(execFileSync(command, ['--version'], options).trim(), version);
  assert.match(execFileSync(command, ['--help'], options), /^Usage: gym-bridge/);
  assert.match(spawnSync(command, ['dev'], options).stderr, /needs a checkout/);
}

function npm(folder: string, ...args: string[]): string {
  const options = { cwd: folder, env: { ...process.env, PATH }, encoding: 'utf8' } as const;
  return execFileSync('npm', args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

/** Room taken on the disk, in millions of bytes. */
function megabytesIn(folder: string): number {
  const kibibytes = Number.parseInt(execFileSync('du', ['-sk', folder], { encoding: 'utf8' }), 10);
  return Math.ceil((kibibytes * 1024) / 1e6);
}

function emptyFolder(name: string): string {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  return folder;
}
