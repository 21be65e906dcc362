import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** axe finds nothing, and nothing overflows sideways, on a phone or on a desktop. */
export async function expectAccessible(page) {
  for (const width of [390, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`)).toEqual(
      [],
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}
