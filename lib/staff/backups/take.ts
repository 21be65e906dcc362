import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { freshBackup, keptBackup } from '@/lib/platform/backups/download';
import { recoveryKeyFile } from '@/lib/platform/backups/recovery-key';
import { requestBackup } from '@/lib/platform/backups/request';
import { db, transaction } from '@/lib/platform/db';

export async function backUpNow(staff: Staff): Promise<void> {
  assertAdmin(staff);
  await transaction(async (tx) => {
    await requestBackup(tx, 'manual');
    await audit(tx, staff.email, 'Asked for a backup.');
  });
}

/** `wanted` is a kept backup's name, or `fresh`. */
export async function downloadBackup(staff: Staff, wanted: string): Promise<Response> {
  assertAdmin(staff);
  const { name, bytes, body } = await (wanted === 'fresh' ? freshBackup() : keptBackup(wanted));
  await audit(db(), staff.email, `Downloaded the backup ${name}.`);
  return attachment(name, body, { 'content-type': 'application/gzip', 'content-length': `${bytes}` });
}

export async function downloadRecoveryKey(staff: Staff): Promise<Response> {
  assertAdmin(staff);
  const { name, text } = recoveryKeyFile();
  await audit(db(), staff.email, 'Downloaded the recovery key.');
  return attachment(name, text, { 'content-type': 'text/plain; charset=utf-8' });
}

function attachment(name: string, body: BodyInit, headers: Record<string, string>): Response {
  return new Response(body, {
    headers: { ...headers, 'content-disposition': `attachment; filename="${name}"` },
  });
}
