export type Finding =
  | { status: 'passed' | 'skipped'; detail: string }
  | { status: 'failed' | 'warning'; detail: string; remedy: string };

export type Check = Finding & { name: string };

export const passed = (detail: string): Finding => ({ status: 'passed', detail });
export const skipped = (detail: string): Finding => ({ status: 'skipped', detail });
/** Enrolling works, but something will go wrong later. */
export const warning = (detail: string, remedy: string): Finding => ({ status: 'warning', detail, remedy });
export const failed = (detail: string, remedy: string): Finding => ({ status: 'failed', detail, remedy });

export function summarize(checks: Check[]): string {
  const [failures = 0, warnings = 0] = ['failed', 'warning'].map(
    (status) => checks.filter((check) => check.status === status).length,
  );
  if (failures > 0) return `${failures} of ${checks.length} checks failed.`;
  if (warnings === 0) return 'No problems found.';
  return `No check failed, but see the ${warnings > 1 ? 'warnings' : 'warning'}.`;
}
