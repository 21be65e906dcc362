import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const FIXED_COLOUR = /\b(?:bg|text|border|outline|ring|divide|fill|stroke)-(?:white|[a-z]{3,}-\d{2,3})\b/g;

test('pages take their colours from the tokens, which follow the theme', () => {
  const files = globSync('app/**/*.{ts,tsx}');
  const fixed = files.flatMap((file) =>
    (readFileSync(file, 'utf8').match(FIXED_COLOUR) ?? []).map((name) => `${file}: ${name}`),
  );
  expect(files).not.toEqual([]);
  expect(fixed).toEqual([]);
});
