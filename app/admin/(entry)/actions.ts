'use server';

import { parseSetCookieHeader, toCookieOptions } from 'better-auth/cookies';
import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { requestPasswordReset, setPassword } from '@/lib/platform/auth/password';
import { signIn, signOut } from '@/lib/platform/auth/session';
import { formAction } from '../form-action';
import { returnPath } from '../return-path';

export const signInAction = formAction(async (formData) => {
  await setCookies(await signIn(await headers(), Object.fromEntries(formData)));
  redirect(returnPath(formData.get('next')));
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
  await setCookies(await setPassword(await headers(), Object.fromEntries(formData)));
  redirect('/admin');
});

async function setCookies(from: Headers): Promise<void> {
  const jar = await cookies();
  for (const [name, cookie] of parseSetCookieHeader(from.get('set-cookie') ?? '')) {
    jar.set(name, cookie.value, toCookieOptions(cookie));
  }
}
