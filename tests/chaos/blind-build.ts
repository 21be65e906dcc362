import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { packageRoot } from '../../cli/paths';
import { CLI_BUNDLE } from '../../scripts/cli-bundle';

const READ = 'await getAccount(person.caller, client)';
const NO_READ = `person.unknownWrites.some(({ kind }) => kind === 'purchase')
  ? { ...client, active: true, rows: [] } : ${READ}`;

/** Builds the command with one change: after a purchase's answer is lost, it buys again without reading Mindbody. */
export async function buildBlindCli() {
  // Inside the checkout, where the command finds its migrations.
  const outdir = path.join(packageRoot, 'dist', `blind-${process.pid}`);
  const withoutRead = ({ path: file }) => {
    const source = readFileSync(file, 'utf8');
    if (!source.includes(READ)) throw new Error(`${file} no longer holds the read that this takes out.`);
    return { contents: source.replace(READ, NO_READ), loader: 'ts' };
  };
  await build({
    ...CLI_BUNDLE,
    absWorkingDir: packageRoot,
    outdir,
    plugins: [{ name: 'blind', setup: ({ onLoad }) => onLoad({ filter: /read-account\.ts$/ }, withoutRead) }],
  });
  return { bin: path.join(outdir, 'main.js'), remove: () => rmSync(outdir, { recursive: true }) };
}
