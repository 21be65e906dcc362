import pino, { type Logger } from 'pino';
import { config } from '@/lib/platform/config';
import { processState } from '@/lib/platform/process-state';
import { redact } from '@/lib/platform/secrets/redact';

const logger = processState('log', () =>
  pino(
    {
      level: config().LOG_LEVEL,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Library errors carry their whole client or request as properties.
      serializers: { err: (error: unknown) => (error instanceof Error ? error.stack : String(error)) },
      hooks: { streamWrite: redact },
    },
    process.stderr,
  ),
);

/** JSON lines on standard error, which leaves standard output to a command's own result. */
export function log(): Logger {
  return logger.get();
}
