'use client';

import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { toast } from './toasts';

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): ReactNode {
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      toast({ ok: true, message: 'Copied.' });
    } catch {
      // Browsers offer no clipboard on plain HTTP.
      toast({ ok: false, message: 'This browser would not copy it. Select the text and copy it yourself.' });
    }
  }
  return (
    <Button size="sm" onClick={copy}>
      <Copy />
      {label}
    </Button>
  );
}
