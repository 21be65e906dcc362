/** A fault that a person can mend. Its message is shown to them as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** The code of a system or PostgreSQL error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}
