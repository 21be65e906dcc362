import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { contrast, paletteOf, parseColour } from '@/lib/values/colour';

const colours = fc
  .integer({ min: 0, max: 0xffffff })
  .map((value) => `#${value.toString(16).padStart(6, '0')}`);
const LIGHT = ['#ffffff', '#f8fafc', '#f1f5f9'];
const DARK = ['#020618', '#0f172b', '#1d293d'];

test('contrast is measured as WCAG measures it', () => {
  expect(contrast('#000000', '#ffffff')).toBeCloseTo(21);
  expect(contrast('#ffffff', '#767676')).toBeCloseTo(4.54);
  expect(contrast('#0000ff', '#ffffff')).toBeCloseTo(8.59);
});

test('whatever the colour, buttons keep it and all text can be read in both themes', async () => {
  const holds = fc.property(colours, (colour) => {
    const { fill, fillHover, onFill, onLight, onDark } = paletteOf(colour);
    const ratios = [
      ...[fill, fillHover].map((background) => contrast(onFill, background)),
      ...LIGHT.map((background) => contrast(onLight, background)),
      ...DARK.map((background) => contrast(onDark, background)),
    ];
    expect(fill).toBe(colour);
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(4.5);
  });
  await fc.assert(holds, {
    seed: 1,
    numRuns: 2000,
    examples: [['#000000'], ['#ffffff'], ['#777777'], ['#ffff00']],
  });
});

test('a colour that already reads well is left as it is', () => {
  expect(paletteOf('#0000ff').onLight).toBe('#0000ff');
  expect(paletteOf('#ffff00').onDark).toBe('#ffff00');
});

test('only a hex code is a colour', () => {
  expect([' #0A7D55 ', 'fc0'].map(parseColour)).toEqual(['#0a7d55', '#ffcc00']);
  for (const text of ['', 'red', '#12345', '#fff;background:url(x)']) expect(parseColour(text)).toBeNull();
});
