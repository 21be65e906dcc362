import { constants } from 'node:os';

// npm passes on the Ctrl-C that the terminal has already sent here, so one press can arrive twice.
const ECHO_MS = 1000;

let request: Promise<number> | undefined;

/** Resolves, with the shell's exit code for that signal, when asked to stop. A second Ctrl-C ends the process at once. */
export function stopRequested(): Promise<number> {
  request ??= new Promise((resolve) => {
    let firstAt: number | undefined;
    const onSignal = (signal: NodeJS.Signals): void => {
      const exitCode = 128 + constants.signals[signal];
      firstAt ??= performance.now();
      if (signal === 'SIGINT' && performance.now() - firstAt > ECHO_MS) process.exit(exitCode);
      resolve(exitCode);
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
    // The older Node that bin.js left as our parent was killed.
    process.once('disconnect', () => onSignal('SIGHUP'));
  });
  return request;
}
