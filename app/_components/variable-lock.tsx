import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';

export function VariableLock({ variable }: { variable: string }): ReactNode {
  return (
    <span className="flex gap-1.5 text-warning">
      <Lock className="h-lh w-3.5 shrink-0" />
      <span className="min-w-0">
        Locked: set by <code>{variable}</code> where the bridge is hosted.
      </span>
    </span>
  );
}
