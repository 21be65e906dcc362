import { db } from '@/lib/platform/db';
import type { Logo } from '@/lib/platform/db/generated/client';
import type { Settings } from '@/lib/platform/settings';
import { type Palette, paletteOf } from '@/lib/values/colour';

/** What a member's pages and emails carry. A part that the gym has not set is null or blank. */
export type GymBrand = {
  name: string;
  logo: { path: string; alt: string } | null;
  palette: Palette | null;
  bookingUrl: string;
  privacyLine: string;
};

export function brandOf({ gymName, logoVersion, brandColour, bookingUrl, studioName }: Settings): GymBrand {
  return {
    name: gymName,
    logo: logoVersion ? { path: `/api/logo?v=${logoVersion}`, alt: gymName || 'The gym’s logo' } : null,
    palette: brandColour ? paletteOf(brandColour) : null,
    bookingUrl,
    // The details are those of `describeNewClient`.
    privacyLine: `To set up a membership, the gym passes your name, email, phone, date of birth and address to ${studioName} through Mindbody, and any other detail that the studio requires, such as gender or an emergency contact. It never passes on what you pay, or how.`,
  };
}

export function findLogo(): Promise<Logo | null> {
  return db().logo.findFirst();
}
