#!/usr/bin/env node
// Plain JavaScript that any Node can read: it finds the right Node and the build, then hands over to main.ts.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';

const OLDEST_NODE = 24;
const inPackage = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const main = inPackage('dist/cli/main.js');

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagedNode() {
  try {
    return createRequire(import.meta.url).resolve('node/bin/node');
  } catch {
    return fail(
      `Gym Bridge needs Node.js ${OLDEST_NODE}: install it, or reinstall with install scripts allowed.`,
    );
  }
}

function relaunchOn(node) {
  const args = process.argv.slice(1);
  process.execve?.(node, [node, ...args]);
  // This Node cannot replace itself, so it stays. The channel tells the child if it is killed.
  const child = spawn(node, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

function buildIfAbsent() {
  if (existsSync(main) && existsSync(inPackage('dist/web'))) return;
  if (!existsSync(inPackage('scripts/build.ts')))
    fail('This copy of Gym Bridge is incomplete: install it again.');
  const build = spawnSync(process.execPath, [inPackage('scripts/build.ts')], { stdio: 'inherit' });
  if (build.status !== 0) process.exit(1);
}

if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  relaunchOn(packagedNode());
} else {
  buildIfAbsent();
  process.env.NODE_ENV = 'production';
  await import(pathToFileURL(main));
}
