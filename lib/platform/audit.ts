import type { Db } from '@/lib/platform/db';

/** The actor of what the bridge does by itself. Staff are named by their email. */
export const BRIDGE = 'bridge';
export const MEMBER = 'member';

/** Records an action that concerns no single attempt. */
export async function audit(db: Db, actor: string, message: string): Promise<void> {
  await db.event.create({ data: { kind: 'action', actor, message } });
}
