import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Notice } from '@/app/_components/notice';
import { resumeWritesAction } from './pause-actions';

export function PausedBanner(): ReactNode {
  return (
    <Notice
      tone="warning"
      title="Changes to Mindbody are paused"
      actions={
        <ActionButton action={resumeWritesAction}>
          <Play />
          Resume changes
        </ActionButton>
      }
    >
      Requests are still taken, but no membership is added or ended until changes are resumed.
    </Notice>
  );
}
