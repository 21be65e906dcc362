import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { description, version } from '../package.json';
import { runAndExit } from './run-and-exit';

// On a large machine V8 lets garbage grow to several times the live heap, which a long sweep or import reaches.
setFlagsFromString('--heap-growing-percent=50');
// Prisma's query compiler runs once for each shape of query, so optimizing it only costs memory and CPU.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');

const program = new Command('gym-bridge')
  .description(description)
  .version(version)
  // A usage error quotes the arguments, and a database URL among them holds a password.
  .configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/.*/s, '://…\n')) });

const LIVE = [
  '--live',
  'run live from now on; with no credentials, print a link to set up in the browser',
] as const;

// Each action imports its own code, so that a process holds in memory only what it runs.
program
  .command('start')
  .description('run the web server and the worker; a demo until it is told to go live')
  .option(...LIVE)
  .option('--empty', 'begin again with an empty database, where the earlier one has gone missing')
  .action(async (options) => (await import('./commands/serve')).start(options));
program
  .command('web')
  .description('run the web server alone')
  .option(...LIVE)
  .action(async (options) => (await import('./commands/serve')).web(options));
program
  .command('worker')
  .description('run the worker alone')
  .option(...LIVE)
  .action(async (options) => (await import('./commands/serve')).worker(options));
program
  .command('sweep')
  .description('end the contracts of members who no longer qualify')
  .option('--dry-run', 'report what would happen, and change nothing')
  .action(async (options) => (await import('./commands/sweep')).sweep(options));
program
  .command('sync')
  .description('read what has changed in ABC, and act on it')
  .option('--full', 'read every member, and not only the changes')
  .action(async (options) => (await import('./commands/sync')).sync(options));
program
  .command('import [file]')
  .description('enroll the members in a CSV, TSV or xlsx report, or everyone active in a club')
  .option('--club <number>', 'the club; for a file, the club of the rows that name none')
  .option('--all', 'take everyone active in the club from ABC, in place of a file')
  .option('--dry-run', 'print what would happen to each row, and enroll nobody')
  .option('--json', 'print the result as JSON')
  .option('--notify', 'send each enrolled member the welcome email')
  .action(async (file, options) => (await import('./commands/import')).importRoster(file, options));
program
  .command('prune')
  .description('remove records that are past their keeping time')
  .action(async () => (await import('./commands/prune')).pruneNow());
program
  .command('doctor')
  .description('test ABC, Mindbody and mail, and say how to mend what fails')
  .action(async () => (await import('./commands/doctor')).doctor());
program
  .command('adopt <database-url>')
  .description('copy the records of the older Rails bridge, whose database is only read')
  .action(async (url) => (await import('./commands/adopt')).adopt(url));
program
  .command('recover-admin <email>')
  .description('print a one-time link that sets an admin’s password')
  .action(async (email) => (await import('./commands/recover-admin')).printRecoveryLink(email));
program
  .command('backup [file]')
  .description('write the whole database to one file, even while the bridge runs')
  .action(async (file) => (await import('./commands/backup')).backup(file));
program
  .command('restore <file>')
  .description('load a backup into an empty database')
  .option('--key-file <file>', 'the recovery key, which is checked and becomes this folder’s secret')
  .action(async (file, options) => (await import('./commands/backup')).restore(file, options));
program
  .command('sandbox')
  .description('run the stand-ins for ABC, Mindbody and mail alone, and print their variables')
  .action(async () => (await import('./commands/sandbox')).sandbox());

for (const [name, purpose] of Object.entries({
  build: 'make the production build',
  dev: 'run from source, reloading pages as they are edited',
  bench: 'measure the bridge against the sandbox',
})) {
  program
    .command(`${name} [arguments...]`)
    .description(`${purpose} (needs a checkout)`)
    .allowUnknownOption()
    .action(async (rest) => (await import('./commands/checkout')).runInCheckout(name, rest));
}

await runAndExit(() => program.parseAsync());
