import { db } from '@/lib/platform/db';
import type { Sandbox } from '@/sandbox';
import { demoCrowd } from '@/sandbox';
import type { Client } from '@/sandbox/mindbody/types';

export const [DOWNTOWN, LAKESIDE] = ['1001', '1002'];

export type Holder = { attemptId: number; abcId: string; client: Client };

export type Stage = Sandbox & {
  /** The longest enrolled of the crowd to whom nothing has happened yet. */
  nextHolder(club?: string): Promise<Holder>;
};

export function stageOn(sandbox: Sandbox): Stage {
  const used: number[] = [];
  return {
    ...sandbox,
    async nextHolder(club = DOWNTOWN) {
      const attempt = await db().intakeAttempt.findFirstOrThrow({
        where: {
          club,
          status: 'mb_success',
          id: { notIn: used },
          email: { in: demoCrowd.map(({ email }) => email) },
        },
        orderBy: [{ enrolledAt: 'asc' }],
      });
      used.push(attempt.id);
      const client = sandbox.mindbody.clients.find(({ Id }) => Id === attempt.mindbodyClientId) as Client;
      return { attemptId: attempt.id, abcId: attempt.abcMemberId ?? '', client };
    },
  };
}
