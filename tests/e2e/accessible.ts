import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

export const PHONE = { width: 390, height: 800 };
const DESKTOP = { width: 1280, height: 800 };

/** axe finds nothing in either theme, and nothing overflows sideways, on a phone or on a desktop. */
export async function expectAccessible(page) {
  // Next sets the title a moment after it shows a page, so it is waited for here, in place of axe's rule.
  await expect(page).toHaveTitle(/\S/);
  const before = page.viewportSize();
  for (const frame of page.frames()) if (await frame.evaluate(() => !window.axe)) await frame.evaluate(AXE);
  for (const size of [PHONE, DESKTOP]) {
    await page.setViewportSize(size);
    await expectNoViolations(page, 'light', { rules: { 'document-title': { enabled: false } } });
    // A theme changes nothing but colours.
    await expectNoViolations(page, 'dark', { runOnly: ['color-contrast', 'link-in-text-block'] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
  }
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(before);
}

async function expectNoViolations(page, colorScheme, options) {
  await page.emulateMedia({ colorScheme });
  const found = await page.evaluate(async (options) => {
    const { violations } = await window.axe.run({ ...options, resultTypes: ['violations'] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`);
  }, options);
  expect(found, `the ${colorScheme} theme`).toEqual([]);
}

/** Presses Tab until the control has the focus, and fails if a keyboard cannot reach it. */
export async function tabTo(control) {
  await expect(control).toBeEnabled();
  // Finding it by role after every press would take most of the time.
  let element = await control.elementHandle();
  for (let presses = 0; presses < 150; presses++) {
    const { isGone, hasFocus } = await element.evaluate((it) => ({
      isGone: !it.isConnected,
      hasFocus: it === document.activeElement,
    }));
    if (hasFocus) break;
    if (isGone) element = await control.elementHandle();
    else await control.page().keyboard.press('Tab');
  }
  await expect(control).toBeFocused();
}

/** Follows a link or presses a button with the keyboard alone. */
export async function press(control) {
  await tabTo(control);
  await control.page().keyboard.press('Enter');
}

/** Replaces a field's text with the keyboard alone. */
export async function typeInto(field, text) {
  await tabTo(field);
  await field.page().keyboard.press('ControlOrMeta+a');
  await field.page().keyboard.type(text);
}
