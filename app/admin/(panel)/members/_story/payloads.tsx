import type { ReactNode } from 'react';
import { CodeBlock } from '@/app/_components/code-block';
import { Folded } from '@/app/_components/folded';
import type { Story } from '@/lib/staff/desk/story';

export function Payloads({ story }: { story: Story }): ReactNode {
  return (
    <Folded summary="Raw payloads">
      {story.payloads.map(({ label, text }) => (
        <CodeBlock key={label} label={label} text={text} />
      ))}
    </Folded>
  );
}
