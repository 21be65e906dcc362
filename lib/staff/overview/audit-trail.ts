import { db } from '@/lib/platform/db';
import type { Event } from '@/lib/platform/db/generated/client';
import { type Page, type Paging, slice } from '@/lib/runs/engine/list';

/** What was done to the bridge as a whole, newest first. */
export async function listAuditTrail(paging: Paging): Promise<Page<Event>> {
  const where = { attemptId: null };
  const [rows, total] = await Promise.all([
    // By time, not id: the planner would walk the primary key past every member's events.
    db().event.findMany({ where, orderBy: [{ createdAt: 'desc' }, { id: 'desc' }], ...slice(paging) }),
    db().event.count({ where }),
  ]);
  return { rows, total };
}
