import { expect } from './fixtures';

export const MARKUP = '<img src=x onerror=alert(1)>';

/** Adds an ABC member and submits them through the public API. Returns the member, with their email. */
export async function submitNew({ sandbox, url }, name, fields = {}) {
  const email = `${name}@example.com`;
  const member = sandbox.abc.addMember({ email, firstName: name, lastName: 'Sample', ...fields });
  await fetch(`${url}/api/v1/intakes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ credentials: { club: member.club, email, phone: '2125550142' } }),
  });
  return { ...member, email };
}

export async function untilStatus({ query }, { email }, status) {
  const statuses = () => query('SELECT status FROM intake_attempts WHERE email = $1', [email]);
  await expect.poll(statuses).toEqual([{ status }]);
}

export async function enrollNew(bridge, name, fields) {
  const member = await submitNew(bridge, name, fields);
  await untilStatus(bridge, member, 'mb_success');
  return member;
}

export const rowsOf = (page, list) =>
  page.getByRole('list', { name: list, exact: true }).getByRole('listitem');

/** Chooses a button, and then the one in the dialog that it opens. */
export async function confirm(page, opening, confirming = opening) {
  await page.getByRole('button', { name: opening }).click();
  await page.getByRole('dialog').getByRole('button', { name: confirming }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}
