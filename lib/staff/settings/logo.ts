import { randomUUID } from 'node:crypto';
import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import type { Logo } from '@/lib/platform/db/generated/client';
import { lockKey } from '@/lib/platform/db/lock';
import { LOGO_VERSION } from '@/lib/platform/settings';
import { storeSetting } from '@/lib/platform/settings/store';
import { fieldFaults } from '@/lib/values/field-faults';
import { LARGEST_LOGO_BYTES, LOGO_TOO_LARGE, logoTypeOf } from '@/lib/values/logo-file';

export async function saveLogo(admin: Staff, file: Blob): Promise<void> {
  assertAdmin(admin);
  if (file.size > LARGEST_LOGO_BYTES) throw fieldFaults({ logo: LOGO_TOO_LARGE });
  const bytes = new Uint8Array(await file.arrayBuffer());
  const contentType = logoTypeOf(bytes);
  if (!contentType)
    throw fieldFaults({ logo: 'Choose a PNG or JPEG image. Other kinds, such as SVG, cannot be used.' });
  await replaceLogo(admin, { version: randomUUID(), contentType, bytes });
}

export async function removeLogo(admin: Staff): Promise<void> {
  assertAdmin(admin);
  await replaceLogo(admin, null);
}

function replaceLogo(admin: Staff, logo: Logo | null): Promise<void> {
  return transaction(async (tx) => {
    await lockKey(tx, 'logo');
    await tx.logo.deleteMany();
    if (logo) await tx.logo.create({ data: logo });
    await storeSetting(tx, LOGO_VERSION, logo?.version ?? '');
    await audit(tx, admin.email, logo ? 'Uploaded a logo.' : 'Removed the logo.');
  });
}
