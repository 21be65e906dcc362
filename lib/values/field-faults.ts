import { ZodError } from 'zod';

/** Faults by field name, as the error that a form shows beside its fields. */
export function fieldFaults(faults: Record<string, string>): ZodError {
  return new ZodError(
    Object.entries(faults).map(([name, message]) => ({ code: 'custom', path: [name], message })),
  );
}
