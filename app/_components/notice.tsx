import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { TONES, type Tone } from './badge';

const ICONS = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

type Props = { tone?: Tone; title?: ReactNode; actions?: ReactNode; children?: ReactNode };

export function Notice({ tone = 'info', title, actions, children }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div
      className={`flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg border px-3.5 py-3 ${TONES[tone]}`}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2.5">
        <Icon className="h-lh w-4 shrink-0" />
        <div className="min-w-0 space-y-1">
          {title && <p className="font-semibold">{title}</p>}
          {children && <div>{children}</div>}
        </div>
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 pl-6.5">{actions}</div>}
    </div>
  );
}
