'use client';

import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ActionResult } from './action-result';

const EVENT = 'gym-bridge:toast';
const SUCCESS_SHOWN_MS = 8000;

/** Shows a result at the foot of the window, where it outlives the button that caused it. */
export function toast(result: ActionResult): void {
  window.dispatchEvent(new CustomEvent(EVENT, { detail: result }));
}

export function Toasts(): ReactNode {
  const [shown, setShown] = useState<ActionResult>();
  useEffect(() => {
    const show = (event: Event): void => setShown((event as CustomEvent<ActionResult>).detail);
    window.addEventListener(EVENT, show);
    return () => window.removeEventListener(EVENT, show);
  }, []);
  useEffect(() => {
    // A failure stays until it is dismissed.
    if (!shown?.ok) return;
    const timer = setTimeout(() => setShown(undefined), SUCCESS_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  return (
    <div
      aria-live="polite"
      data-testid="toast"
      className="pointer-events-none fixed inset-x-4 bottom-4 z-50 flex justify-center print:hidden"
    >
      {shown?.message && (
        <div className="flex max-w-lg items-start gap-2.5 rounded-lg bg-ink py-2.5 pr-2 pl-3.5 text-on-fill shadow-lg">
          {shown.ok ? (
            <CircleCheck className="h-6 w-4 shrink-0 text-success-line" />
          ) : (
            <CircleAlert className="h-6 w-4 shrink-0 text-danger-line" />
          )}
          <p className="min-w-0 whitespace-pre-line py-0.5">{shown.message}</p>
          <button
            type="button"
            aria-label="Dismiss"
            onClick={() => setShown(undefined)}
            className="pointer-events-auto rounded p-1 hover:bg-on-fill/15"
          >
            <X className="size-4" />
          </button>
        </div>
      )}
    </div>
  );
}
