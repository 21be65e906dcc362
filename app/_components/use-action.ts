import { unstable_rethrow } from 'next/navigation';
import { useTransition } from 'react';
import type { Action, ActionResult } from './action-result';

/** Values that an action needs and nobody types, such as an id. */
export type HiddenValues = Record<string, string | number>;

const NO_ANSWER = 'The bridge did not answer. Reload the page to see whether that went through.';

type Runner = { pending: boolean; run(formData: FormData, done: (result: ActionResult) => void): void };

export function useAction(action: Action, values: HiddenValues = {}): Runner {
  const [pending, startTransition] = useTransition();
  const run: Runner['run'] = (formData, done) => {
    if (pending) return;
    for (const [name, value] of Object.entries(values)) formData.set(name, String(value));
    startTransition(async () => {
      try {
        done(await action(formData));
      } catch (error) {
        unstable_rethrow(error);
        done({ ok: false, message: NO_ANSWER });
      }
    });
  };
  return { pending, run };
}
