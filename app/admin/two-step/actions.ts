'use server';

import { headers } from 'next/headers';
import { renderSVG } from 'uqr';
import type { ActionResult } from '@/app/_components/action-result';
import type { Session } from '@/lib/platform/auth/session';
import {
  beginTwoStep,
  finishTwoStep,
  replaceRecoveryCodes,
  turnOffTwoStep,
} from '@/lib/platform/auth/two-step';
import { setCookies } from '../cookies';
import { formAction } from '../form-action';
import { actionSession, staffAction } from '../guards';

/** Secrets that are shown once. They travel in the action's answer, so no page can be asked for them again. */
export type Reveal = { pairing: { qrImage: string; key: string } } | { recoveryCodes: string[] };
export type RevealingAction = (formData: FormData) => Promise<ActionResult & { reveal?: Reveal }>;

export const beginTwoStepAction = revealing(async (session, sent, input) => {
  const { uri, key } = await beginTwoStep(session, sent, input);
  return { pairing: { key, qrImage: `data:image/svg+xml;base64,${btoa(renderSVG(uri, { border: 4 }))}` } };
});

export const finishTwoStepAction = revealing(async (session, sent, input) => {
  const { response, recoveryCodes } = await finishTwoStep(session, sent, input);
  await setCookies(response);
  return { recoveryCodes };
});

export const replaceRecoveryCodesAction = revealing(async (session, sent, input) => ({
  recoveryCodes: await replaceRecoveryCodes(session, sent, input),
}));

export const turnOffTwoStepAction = staffAction('staff', async (staff, formData) => {
  await turnOffTwoStep(staff, await headers(), Object.fromEntries(formData));
  return 'Two-step sign-in is off.';
});

function revealing(
  handler: (session: Session, sent: Headers, input: unknown) => Promise<Reveal>,
): RevealingAction {
  return async (formData) => {
    let reveal: Reveal | undefined;
    const result = await formAction(async () => {
      reveal = await handler(await actionSession(), await headers(), Object.fromEntries(formData));
      return undefined;
    })(formData);
    return { ...result, reveal };
  };
}
