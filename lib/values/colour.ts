/** A colour is written as #rrggbb. */
type Colour = string;

export type Palette = {
  /** The gym's own colour, for buttons. */
  fill: Colour;
  fillHover: Colour;
  /** Black or white, whichever reads better on the fill. */
  onFill: Colour;
  /** The nearest shade that reads as text, or as a button's edge, in each theme. */
  onLight: Colour;
  onDark: Colour;
};

const [BLACK, WHITE] = ['#000000', '#ffffff'];
// The backgrounds with least contrast in each theme: `subtle` in globals.css.
const [DARKEST_LIGHT, LIGHTEST_DARK] = ['#f1f5f9', '#1d293d'];
// What WCAG asks of ordinary text.
const READABLE = 4.5;

/** Takes three or six hex digits, with or without the #. Null for anything else. */
export function parseColour(text: string): Colour | null {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text.trim().toLowerCase())?.[1];
  if (!digits) return null;
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function paletteOf(fill: Colour): Palette {
  const [onFill, away] = contrast(fill, WHITE) >= READABLE ? [WHITE, BLACK] : [BLACK, WHITE];
  return {
    fill,
    fillHover: mix(fill, away, 15),
    onFill,
    onLight: readableOn(DARKEST_LIGHT, fill, BLACK),
    onDark: readableOn(LIGHTEST_DARK, fill, WHITE),
  };
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrast(one: Colour, other: Colour): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function readableOn(background: Colour, colour: Colour, towards: Colour): Colour {
  for (let percent = 0; percent < 100; percent += 2) {
    const shade = mix(colour, towards, percent);
    if (contrast(shade, background) >= READABLE) return shade;
  }
  return towards;
}

const STARTS = [1, 3, 5] as const;
const channel = (colour: Colour, start: number): number =>
  Number.parseInt(colour.slice(start, start + 2), 16);

function mix(from: Colour, to: Colour, percent: number): Colour {
  const mixed = STARTS.map(
    (start) => (channel(from, start) * (100 - percent) + channel(to, start) * percent) / 100,
  );
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

function luminance(colour: Colour): number {
  const linear = (start: number): number => {
    const value = channel(colour, start) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5);
}
