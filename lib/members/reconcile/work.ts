import type { Attempt } from '@/lib/members/attempts/attempt';
import type { Dossier } from '@/lib/members/people/gather';
import type { Person } from '@/lib/members/people/person';
import type { ProblemCode } from '@/lib/members/problems';
import type { Turn } from '@/lib/members/writes/turn';
import type { Settings } from '@/lib/platform/settings';

/** One reconciling of one person: the right to change them, and how things stood when it was taken. */
export type Work = Turn & { person: Person; attempt: Attempt; dossier: Dossier; settings: Settings };

/** Leave to end a contract, which a sweep gives once its safety checks have passed. An admin's order outranks ABC. */
export type Ending = { by: string; reason: string; isOrder: boolean };

export type Outcome = {
  /** Nothing was changed for `left`, who are not clearly due anything, nor for `gone`, who are no longer enrolled. */
  result: 'kept' | 'bought' | 'moved' | 'ended' | 'left' | 'gone';
  note?: string;
  /** They hold the contract, and were listed for staff all the same. */
  listed?: ProblemCode;
};
