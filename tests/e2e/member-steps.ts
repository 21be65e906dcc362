import { expect } from '@playwright/test';

export const heading = (page) => page.getByRole('heading', { level: 1 });

/** Fills in the member's form, or the website snippet. */
export async function fillForm(page, { club = 'Downtown', email, phone = '212 555 0142', firstName = '' }) {
  await page.getByLabel('Your club').selectOption({ label: club });
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Phone number').fill(phone);
  await page.getByLabel('First name').fill(firstName);
}

export const send = (page) => page.getByRole('button', { name: 'Get my free membership' }).click();

/** Waits for an email to reach the sandbox's mailbox. */
export async function mailTo({ sandbox }, address, subject) {
  const find = () =>
    sandbox.mailbox.messages.find((mail) => mail.to.includes(address) && subject.test(mail.subject));
  await expect.poll(find).toBeDefined();
  return find();
}
