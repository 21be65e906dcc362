import { recoverAdmin } from '@/lib/platform/auth/recover-admin';
import { withBridgeEvenInSetup } from '../with-bridge';

export async function printRecoveryLink(email: string): Promise<void> {
  const link = await withBridgeEvenInSetup(() => recoverAdmin(email));
  console.error('With the bridge running, open this link to set a new password. It works once.');
  console.error('If this admin had two-step sign-in, it is now off: set it up again under Your account.');
  console.log(link);
}
