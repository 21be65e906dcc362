import type { ReactNode } from 'react';

export function ProgressBar({ label, value, max }: { label: string; value: number; max: number }): ReactNode {
  const percent = max > 0 ? Math.min(100, Math.floor((100 * value) / max)) : 0;
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-2 overflow-hidden rounded-full bg-line"
    >
      <div className="h-full rounded-full bg-accent transition-[width]" style={{ width: `${percent}%` }} />
    </div>
  );
}
