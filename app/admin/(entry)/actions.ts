'use server';

import { parseSetCookieHeader, toCookieOptions } from 'better-auth/cookies';
import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { z } from 'zod';
import { staffEmail } from '@/lib/auth/email';
import { signIn, signOut } from '@/lib/auth/session';
import { formAction } from '../form-action';
import { returnPath } from '../return-path';

const signInForm = z.object({ email: staffEmail, password: z.string().min(1, 'Enter your password.') });

export const signInAction = formAction(async (formData) => {
  const { email, password } = signInForm.parse(Object.fromEntries(formData));
  await setCookies(await signIn(await headers(), email, password));
  redirect(returnPath(formData.get('next')));
});

export const signOutAction = formAction(async () => {
  await setCookies(await signOut(await headers()));
  redirect('/admin/sign-in');
});

async function setCookies(from: Headers): Promise<void> {
  const jar = await cookies();
  for (const [name, cookie] of parseSetCookieHeader(from.get('set-cookie') ?? '')) {
    jar.set(name, cookie.value, toCookieOptions(cookie));
  }
}
