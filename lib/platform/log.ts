import pino, { type Logger } from 'pino';
import { config } from '@/lib/platform/config';
import { processState } from '@/lib/platform/process-state';
import { redact } from '@/lib/platform/secrets/redact';

// pg-boss reports plain objects that have an error's fields.
function describeError(error: unknown): string {
  const { stack, message } = Object(error);
  return String(stack ?? message ?? error);
}

const logger = processState('log', () =>
  pino(
    {
      level: config().LOG_LEVEL,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Library errors carry their whole client or request as properties.
      serializers: { err: describeError },
      hooks: { streamWrite: redact },
    },
    process.stderr,
  ),
);

/** JSON lines on standard error, which leaves standard output to a command's own result. */
export function log(): Logger {
  return logger.get();
}
