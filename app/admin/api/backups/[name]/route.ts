import { staffRoute } from '@/app/admin/guards';
import { downloadBackup } from '@/lib/staff/backups/take';

type Context = { params: Promise<{ name: string }> };

export const GET = staffRoute('admin', async (staff, _request, { params }: Context) =>
  downloadBackup(staff, (await params).name),
);
