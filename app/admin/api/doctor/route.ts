import { runChecks } from '@/lib/staff/doctor';
import { staffRoute } from '../../guards';

// A route and not an action: a slow vendor would hold up every other action on the page.
export const POST = staffRoute('admin', async () => Response.json({ checks: await runChecks() }));
