import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** Playwright's launch options: CHROMIUM_PATH, else a Chromium on PATH, else the one from the npm registry. */
export async function browserOptions() {
  return {
    executablePath: process.env.CHROMIUM_PATH || onPath() || (await packaged()),
    args: ['--disable-gpu'],
  };
}

function onPath() {
  const candidates = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  return candidates.find(runs);
}

function runs(file: string) {
  return spawnSync(file, ['--version']).status === 0;
}

async function packaged() {
  const shared = tmpdir();
  // It unpacks to a fixed name in the temporary folder, where another user's copy would be unreadable.
  process.env.TMPDIR = path.join(import.meta.dirname, '../../node_modules/.cache/chromium');
  mkdirSync(process.env.TMPDIR, { recursive: true });
  // Makes it bring its own libnss3 and fonts, and name them in this process's environment.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs24.x';
  process.env.FONTCONFIG_FILE = path.join(import.meta.dirname, 'fonts.conf');
  try {
    const { default: chromium } = await import('@sparticuz/chromium');
    return await chromium.executablePath();
  } finally {
    process.env.TMPDIR = shared;
    delete process.env.AWS_EXECUTION_ENV;
  }
}
