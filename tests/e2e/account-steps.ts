import { expect } from '@playwright/test';

export const PASSWORD = 'a-password-of-my-own';

/** The set-password link in the next mail to this address, which is then removed from the mailbox. */
export async function mailedLink({ sandbox: { mailbox } }, email) {
  const position = () => mailbox.messages.findIndex(({ to }) => to.includes(email));
  await expect.poll(position).toBeGreaterThan(-1);
  return /http\S+set-password\?token=[\w-]+/.exec(mailbox.messages.splice(position(), 1)[0].text)[0];
}

export async function invite(adminPage, name, email) {
  await adminPage.goto('/admin/staff');
  await adminPage.getByRole('button', { name: 'Invite someone' }).click();
  await adminPage.getByLabel('Name').fill(name);
  await adminPage.getByLabel('Email').fill(email);
  await adminPage.getByRole('button', { name: 'Send invitation' }).click();
}

export async function choosePassword(page, link, password = PASSWORD) {
  await page.goto(link);
  await page.getByLabel('New password').fill(password);
  await page.getByRole('button', { name: 'Save and sign in' }).click();
  await page.waitForURL('/admin');
}
