import type { Mode } from '@/lib/platform/config/parse';

export type Reason = 'first' | 'daily' | 'upgrade' | 'manual';
export type Named = { name: string; mode: Mode; createdAt: Date; reason: Reason };

const NAME =
  /^gym-bridge-(demo-)?(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d)Z-(first|daily|upgrade|manual)\.backup\.gz$/;

export function stampOf(time: Date): string {
  return time.toISOString().replace(/[-:]|\.\d+/g, '');
}

export function nameOf(mode: Mode, createdAt: Date, reason: Reason): string {
  return `gym-bridge-${mode === 'demo' ? 'demo-' : ''}${stampOf(createdAt)}-${reason}.backup.gz`;
}

/** Undefined for any file that the bridge did not make by itself, such as one from `gym-bridge backup`. */
export function parseName(name: string): Named | undefined {
  const [, demo, year, month, dayAndHour, minute, second, reason] = NAME.exec(name) ?? [];
  const createdAt = new Date(`${year}-${month}-${dayAndHour}:${minute}:${second}Z`);
  if (!reason || Number.isNaN(createdAt.getTime())) return undefined;
  return { name, mode: demo ? 'demo' : 'live', createdAt, reason: reason as Reason };
}
