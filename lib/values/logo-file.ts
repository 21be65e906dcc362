export const LARGEST_LOGO_BYTES = 500_000;
export const LOGO_TOO_LARGE = 'A logo can be at most 500 KB. Save a smaller copy, and choose that.';

// Neither can hold a script, as SVG can, and every mail program shows both.
const SIGNATURES = {
  'image/png': [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
  'image/jpeg': [0xff, 0xd8, 0xff],
};

export const LOGO_TYPES = Object.keys(SIGNATURES);

/** Goes by the first bytes, whatever the file's name says. */
export function logoTypeOf(bytes: Uint8Array): string | undefined {
  return Object.entries(SIGNATURES).find(([, start]) =>
    start.every((byte, place) => bytes[place] === byte),
  )?.[0];
}
