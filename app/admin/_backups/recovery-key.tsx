import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { CodeBlock } from '@/app/_components/code-block';
import { recoveryKey } from '@/lib/platform/backups/recovery-key';

/** For admins only. With `hidden` the key is not on the page, and the only way to it is the audited download. */
export function RecoveryKey({ hidden }: { hidden?: boolean }): ReactNode {
  return (
    <div className="space-y-3">
      <p className="text-muted">
        To bring this bridge back on another machine you need a backup and this key, which unlocks the saved
        credentials and the off-site copies. Keep it in a password manager, apart from the backups. Nobody can
        make it again if it is lost.
      </p>
      {!hidden && <CodeBlock label="Recovery key" text={recoveryKey()} />}
      <LinkButton href="/admin/api/recovery-key" download>
        <Download />
        Download the recovery key
      </LinkButton>
    </div>
  );
}
