import { messageOf, UserError } from '@/lib/values/errors';

/** A fault that a person can mend is one plain message. Anything else is ours, and shows its stack. */
export async function runAndExit(command: () => Promise<unknown>): Promise<never> {
  // A closed pipe or terminal must not end the process before it has closed up.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    await command();
  } catch (error) {
    // Where closing up failed as well, the first fault is the one to tell.
    const fault = error instanceof SuppressedError ? error.suppressed : error;
    console.error(fault instanceof Error && !(fault instanceof UserError) ? fault.stack : messageOf(fault));
    process.exitCode ||= 1;
  }
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  process.exit();
}
