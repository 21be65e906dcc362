import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import type { Installed } from './try-out';

// These describe a running container, and make no file.
const SKIPPED = ['USER', 'ENV', 'VOLUME', 'EXPOSE', 'CMD'];

/**
 * Carries out the Dockerfile's COPY and RUN lines with a plain folder as each stage's root, and this Node as the image's.
 * That shows that the files it keeps are enough. It says nothing of the base image, its user or its volumes.
 */
export function replayDockerfile(checkout: string, scratch: string, systemPath: string): Installed {
  const PATH = [path.dirname(process.execPath), systemPath].join(path.delimiter);
  const rootOf = (stage: string): string => path.join(scratch, `stage-${stage}`);
  let root = '';
  let cwd = '';
  for (const line of readFileSync(path.join(checkout, 'Dockerfile'), 'utf8').match(/^[A-Z].*/gm) ?? []) {
    const [instruction = '', ...words] = line.split(' ');
    const [first = '', second = '', third] = words;
    if (instruction === 'FROM') {
      root = rootOf(third ?? 'image');
      mkdirSync(path.join(root, 'usr/local/bin'), { recursive: true });
    } else if (instruction === 'WORKDIR') {
      cwd = path.join(root, first);
      mkdirSync(cwd, { recursive: true });
    } else if (line === 'COPY . .') {
      copyTrackedFiles(checkout, cwd);
    } else if (instruction === 'COPY' && third) {
      const target = path.join(cwd, third, third.endsWith('/') ? path.basename(second) : '');
      const source = path.join(rootOf(first.replace('--from=', '')), second);
      cpSync(source, target, { recursive: true, verbatimSymlinks: true });
    } else if (instruction === 'RUN') {
      const env = { ...process.env, PATH };
      execFileSync('sh', ['-c', inside(root, words).join(' ')], { cwd, env, stdio: ['ignore', 2, 2] });
    } else {
      assert(SKIPPED.includes(instruction), `This check cannot carry out: ${line}`);
    }
  }
  return { folder: root, command: path.join(root, 'usr/local/bin/gym-bridge'), PATH };
}

/** Keeps a command's absolute paths inside the stage's folder, and gives this user what the image's would own. */
function inside(root: string, words: string[]): string[] {
  const { uid, gid } = userInfo();
  return words.map((word, at) => {
    if (word.startsWith('/')) return `'${path.join(root, word)}'`;
    return `${{ '-o': uid, '-g': gid }[words[at - 1] as string] ?? word}`;
  });
}

function copyTrackedFiles(checkout: string, to: string): void {
  const files = execFileSync('git', ['ls-files', '-z'], { cwd: checkout, encoding: 'utf8' }).split('\0');
  for (const file of files.filter(Boolean)) cpSync(path.join(checkout, file), path.join(to, file));
}
