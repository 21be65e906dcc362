import { db } from '@/lib/platform/db';
import type { OutboxMail } from '@/lib/platform/db/generated/client';
import { type Page, type Paging, slice } from '@/lib/runs/engine/list';

export type UnsentMail = Omit<OutboxMail, 'sealedMessage'>;

/** Mail that has failed at least once. */
export const UNSENT_MAIL = { sentAt: null, tries: { gt: 0 } } as const;

/** Newest first. */
export async function listUnsentMail(paging: Paging): Promise<Page<UnsentMail>> {
  const [rows, total] = await Promise.all([
    db().outboxMail.findMany({
      where: UNSENT_MAIL,
      omit: { sealedMessage: true },
      orderBy: { id: 'desc' },
      ...slice(paging),
    }),
    db().outboxMail.count({ where: UNSENT_MAIL }),
  ]);
  return { rows, total };
}
