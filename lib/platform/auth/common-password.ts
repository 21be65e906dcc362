import { z } from 'zod';
import type { Staff } from './staff';

// On zxcvbn's scale, a password below 2 is among the first million that a guesser would try.
const LEAST_SCORE = 2;
// Scoring slows sharply with length, so only the start is read.
const SCORED_CHARACTERS = 40;
const MESSAGE = 'That password is too common or too easy to guess. Try three or four unrelated words.';

/** For a new password only. Fails as a fault of the field `password`. */
export async function refuseCommonPassword(
  password: string,
  { name, email }: Pick<Staff, 'name' | 'email'>,
): Promise<void> {
  // Loaded late, so that an idle bridge does not hold the list.
  const [{ ZxcvbnFactory }, { dictionary, adjacencyGraphs }] = await Promise.all([
    import('@zxcvbn-ts/core'),
    import('@zxcvbn-ts/language-common'),
  ]);
  const ownWords = ['gymbridge', 'gym-bridge', email, name, ...`${name} ${email}`.split(/[\s@.]+/)];
  const { score } = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs }).check(
    password.slice(0, SCORED_CHARACTERS),
    ownWords,
  );
  if (score < LEAST_SCORE)
    throw new z.ZodRealError([{ code: 'custom', path: ['password'], message: MESSAGE }]);
}
