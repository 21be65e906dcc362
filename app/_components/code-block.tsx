import type { ReactNode } from 'react';
import { CopyButton } from './copy-button';

/** Text to read or pass on as it is, with a copy button. */
export function CodeBlock({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <figure className="min-w-0 rounded-md border border-line bg-canvas">
      <figcaption className="flex items-center justify-between gap-3 border-b border-line py-1.5 pr-1.5 pl-3 text-xs font-medium text-muted">
        {label}
        <CopyButton text={text} />
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <pre tabIndex={0} className="max-h-80 overflow-auto whitespace-pre-wrap p-3 text-xs wrap-anywhere">
        {text}
      </pre>
    </figure>
  );
}
