import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

type Props = { summary: ReactNode; open?: boolean; children: ReactNode };

export function Folded({ summary, open, children }: Props): ReactNode {
  return (
    <details open={open} className="min-w-0 [&[open]>summary>svg]:rotate-90">
      <summary className="flex list-none items-center gap-1.5 rounded py-1 font-medium [&::-webkit-details-marker]:hidden">
        <ChevronRight className="size-4 shrink-0 text-muted transition-transform" />
        {summary}
      </summary>
      <div className="space-y-3 pt-2">{children}</div>
    </details>
  );
}
