import { createContext, type ReactElement, use } from 'react';
import { Img } from 'react-email';
import type { GymBrand } from '@/lib/members/brand';
import { absoluteUrl } from '@/lib/platform/links';

/** Set for emails to members. Those to staff keep the bridge's own look. */
export const BrandContext = createContext<GymBrand | null>(null);

export function Masthead(): ReactElement | null {
  const brand = use(BrandContext);
  if (brand?.logo) {
    const style = { height: 'auto', margin: '0 0 20px', maxHeight: 48, maxWidth: 240 };
    return <Img src={absoluteUrl(brand.logo.path)} alt={brand.logo.alt} height={48} style={style} />;
  }
  return brand?.name ? (
    <p style={{ fontSize: 15, fontWeight: 600, margin: '0 0 20px' }}>{brand.name}</p>
  ) : null;
}
