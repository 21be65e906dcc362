import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { packageRoot } from '../../cli/paths';
import { CLI_BUNDLE } from '../../scripts/cli-bundle';

/** What a build can be made to do without: the file, the text to take out, and what goes in its place. */
export const BLIND_SPOTS = {
  // After a purchase's answer is lost, it buys again without reading Mindbody.
  'read-before-retry': {
    file: /read-account\.ts$/,
    text: 'await getAccount(turn.caller, client).catch(asProblem)',
    blind: `{ ...($&), ...(turn.unknownWrites.some(({ kind }) => kind === 'purchase') && { rows: [] }) }`,
  },
  // Records with two member ids are always two people.
  'match-across-records': {
    file: /compare-records\.ts$/,
    text: "if (one.id === other.id) return 'same';",
    blind: "$& return 'different';",
  },
};

/** Builds the worker and the commands with one safeguard taken out, to show that the model notices. */
export async function buildBlindCli(name) {
  const { file: filter, text, blind } = BLIND_SPOTS[name];
  let changed = false;
  // Inside the checkout, where the command finds its migrations.
  const outdir = path.join(packageRoot, 'dist', `blind-${name}-${process.pid}`);
  const takeOut = ({ path: file }) => {
    const source = readFileSync(file, 'utf8');
    changed ||= source.includes(text);
    return { contents: source.replace(text, blind), loader: 'ts' };
  };
  await build({
    ...CLI_BUNDLE,
    absWorkingDir: packageRoot,
    outdir,
    plugins: [{ name: 'blind', setup: ({ onLoad }) => onLoad({ filter }, takeOut) }],
  });
  const remove = () => rmSync(outdir, { recursive: true });
  if (changed) return { bin: path.join(outdir, 'main.js'), remove };
  remove();
  throw new Error(`No file like ${filter} holds “${text}” any longer.`);
}
