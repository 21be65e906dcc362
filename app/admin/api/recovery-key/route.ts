import { staffRoute } from '@/app/admin/guards';
import { downloadRecoveryKey } from '@/lib/staff/backups/take';

export const GET = staffRoute('admin', downloadRecoveryKey);
