export type Finding =
  { status: 'passed' | 'skipped'; detail: string } | { status: 'failed'; detail: string; remedy: string };

export type Check = Finding & { name: string };

export const passed = (detail: string): Finding => ({ status: 'passed', detail });
export const skipped = (detail: string): Finding => ({ status: 'skipped', detail });
export const failed = (detail: string, remedy: string): Finding => ({ status: 'failed', detail, remedy });

export function summarize(checks: Check[]): string {
  const failures = checks.filter((check) => check.status === 'failed').length;
  return failures > 0 ? `${failures} of ${checks.length} checks failed.` : 'No problems found.';
}
