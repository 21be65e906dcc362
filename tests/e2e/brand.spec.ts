import { expectAccessible, PHONE, press, typeInto } from './accessible';
import { expect, test } from './fixtures';
import { fillForm, send } from './member-steps';

test.use({ bridgeEnv: { OWNED_BY: 'brand' } });

const BOOKING = 'https://studio.example.com/book';
const YELLOW = 'rgb(255, 221, 0)';
const PRIVACY = /passes your name, email, phone, date of birth and address to Sample Studio/;

test('the gym’s logo, colour and booking link reach the form and the status page', async ({
  adminPage: admin,
  page,
  bridge,
}) => {
  const toast = admin.getByTestId('toast');
  async function upload(buffer) {
    await admin.getByLabel('Logo file').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
    await press(admin.getByRole('button', { name: 'Upload logo' }));
  }
  async function save(label, text) {
    await expect(admin.getByRole('button', { name: 'Save' }).first()).toBeEnabled();
    await typeInto(admin.getByLabel(label), text);
    await admin.keyboard.press('Enter');
    await expect(toast).toHaveText('Settings saved.');
  }
  await admin.setViewportSize(PHONE);
  await admin.goto('/admin/settings/studio');
  await save('Booking link', BOOKING);
  await admin.goto('/admin/settings/members');
  await save('Brand colour', '#fd0');
  await upload(Buffer.alloc(2_000_000));
  await expect(admin.getByLabel('Logo file')).toHaveAccessibleDescription(/A logo can be at most 500 KB/);
  await upload(await admin.getByRole('heading', { level: 1 }).screenshot());
  await expect(toast).toHaveText('Logo saved.');
  await expectAccessible(admin);

  await page.goto('/');
  const logo = page.getByRole('img', { name: 'The gym’s logo' });
  await expect(logo).not.toHaveJSProperty('naturalWidth', 0);
  expect((await page.request.get(await logo.getAttribute('src'))).headers()).toMatchObject({
    'content-type': 'image/png',
    'x-content-type-options': 'nosniff',
    'content-security-policy': expect.stringContaining("default-src 'none'"),
  });
  await expect(page.getByText(PRIVACY)).toBeVisible();
  await expectAccessible(page);

  bridge.sandbox.abc.addMember({ email: 'branded@example.com' });
  await fillForm(page, { club: 'Downtown', email: 'branded@example.com', phone: '2125550142' });
  await send(page);
  await expect(page.getByRole('heading', { name: 'Your free membership is ready' })).toBeVisible();
  const book = page.getByRole('link', { name: 'Book a class' });
  await expect(book).toHaveAttribute('href', BOOKING);
  await page.mouse.move(0, 0);
  await expect(book).toHaveCSS('background-color', YELLOW);
  await expect(page.getByText(PRIVACY)).toBeVisible();
  await expectAccessible(page);
});

test('pages follow the dark theme on a screen, and never on paper', async ({ page }) => {
  const background = async (media, colorScheme) => {
    await page.emulateMedia({ media, colorScheme });
    return page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  };
  await page.goto('/');
  const light = await background('screen', 'light');
  expect(await background('screen', 'dark')).not.toBe(light);
  expect(await background('print', 'dark')).toBe(light);
});
