'use client';

import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { rememberFocus } from './remember-focus';

type Props = { title: string; onClose: () => void; children: ReactNode };

/** A modal dialog that is open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const titleId = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    const returnFocus = rememberFocus();
    dialog?.showModal();
    return () => {
      dialog?.close();
      returnFocus();
    };
  }, []);
  return (
    <dialog
      ref={element}
      aria-labelledby={titleId}
      onClose={(event) => event.currentTarget.open || onClose()}
      className="m-auto w-[calc(100%-2rem)] max-w-md whitespace-normal rounded-xl border border-line bg-surface p-5 text-left text-sm font-normal text-ink shadow-xl backdrop:bg-black/50"
    >
      <h2 id={titleId} className="mb-3 text-lg font-semibold tracking-tight">
        {title}
      </h2>
      {children}
    </dialog>
  );
}
