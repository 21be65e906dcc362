import type { ReactNode } from 'react';

export function Brand(): ReactNode {
  return (
    <span className="flex items-center justify-center gap-2 text-base font-semibold tracking-tight">
      <span className="size-6 bg-contain" style={{ backgroundImage: 'url(/icon.svg)' }} />
      Gym Bridge
    </span>
  );
}
