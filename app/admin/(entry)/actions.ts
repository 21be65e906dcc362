'use server';

import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { requestPasswordReset, setPassword } from '@/lib/platform/auth/password';
import { asksForCode, submitCode } from '@/lib/platform/auth/second-step';
import { signIn, signOut } from '@/lib/platform/auth/session';
import { setCookies } from '../cookies';
import { formAction } from '../form-action';
import { returnPath } from '../return-path';

export const signInAction = formAction(async (formData) => {
  return enter(await signIn(await headers(), Object.fromEntries(formData)), returnPath(formData.get('next')));
});

export const submitCodeAction = formAction(async (formData) => {
  return enter(
    await submitCode(await headers(), Object.fromEntries(formData)),
    returnPath(formData.get('next')),
  );
});

export const signOutAction = formAction(async () => {
  await setCookies(await signOut(await headers()));
  redirect('/admin/sign-in');
});

export const requestResetAction = formAction(async (formData) => {
  await requestPasswordReset(await headers(), Object.fromEntries(formData));
  redirect('/admin/forgot-password?sent');
});

export const setPasswordAction = formAction(async (formData) => {
  return enter(await setPassword(await headers(), Object.fromEntries(formData)), '/admin');
});

async function enter(response: Headers, next: string): Promise<never> {
  await setCookies(response);
  redirect((await asksForCode(response)) ? `/admin/code?${new URLSearchParams({ next })}` : next);
}
