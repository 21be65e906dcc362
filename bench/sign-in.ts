import { signIn } from '@/lib/platform/auth/session';
import { configure } from '@/lib/platform/config';
import { closeDatabase } from '@/lib/platform/db';
import { ADMIN, type Variables } from '@/tests/support/processes';

/** Signs the first admin in, and returns a function that loads a page of the panel to its last byte. A `body` is posted. */
export async function panelLoader(
  url: string,
  env: Variables,
): Promise<(path: string, body?: string) => Promise<string>> {
  configure({ ...env, APP_URL: url });
  const signedIn = await signIn(new Headers(), ADMIN).finally(closeDatabase);
  const cookie = signedIn
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  return async (path, body) => {
    const response = await fetch(url + path, {
      method: body ? 'POST' : 'GET',
      body,
      headers: { cookie },
      redirect: 'manual',
    });
    if (response.status !== 200) throw new Error(`${path} answered ${response.status}.`);
    return response.text();
  };
}
