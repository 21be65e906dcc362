'use server';

import { redirect } from 'next/navigation';
import { config } from '@/lib/platform/config';
import { absoluteUrl } from '@/lib/platform/links';
import { UserError } from '@/lib/values/errors';
import type { ConnectionName } from '../../../_connections/connections';
import { SAVE_CONNECTION, typedIn } from '../../../_connections/save';
import { staffAction } from '../../../guards';

export const saveConnectionAction = staffAction('admin', async (admin, formData) => {
  const name = String(formData.get('connection'));
  if (!Object.hasOwn(SAVE_CONNECTION, name)) throw new UserError('There is no such connection.');
  const address = config().APP_URL;
  await SAVE_CONNECTION[name as ConnectionName](admin, typedIn(formData));
  // The new address may be the only one that a browser can now sign in at.
  if (config().APP_URL !== address) redirect(absoluteUrl('/admin/settings/connections'));
  return name === 'mail' ? `Saved. A test message went to ${admin.email}.` : 'Tested and saved.';
});
