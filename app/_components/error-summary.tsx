'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { Notice } from './notice';

type Props = {
  title?: string;
  /** `field` is the id of the control at fault, which outside an ActionForm is its name. */
  errors: { field?: string; message: string }[];
};

/** Takes the focus when it appears, with or without JavaScript. Give it a new `key` to take it again. */
export function ErrorSummary({ title, errors }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const shown = errors.length > 0;
  useEffect(() => {
    if (shown) box.current?.focus();
  }, [shown]);
  if (!shown) return null;
  return (
    // biome-ignore lint/a11y/noAutofocus: after a failed submit, the list of faults is where to start
    <div ref={box} role="alert" tabIndex={-1} autoFocus className="rounded-lg outline-danger">
      <Notice tone="danger" title={title}>
        <ul className="space-y-1.5 whitespace-pre-line">
          {errors.map(({ field, message }) => (
            <li key={`${field} ${message}`}>
              {field ? (
                <a href={`#${field}`} className="underline underline-offset-2">
                  {message}
                </a>
              ) : (
                message
              )}
            </li>
          ))}
        </ul>
      </Notice>
    </div>
  );
}
