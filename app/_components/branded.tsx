import type { CSSProperties, ReactNode } from 'react';
import type { GymBrand } from '@/lib/members/brand';

type Props = { brand: GymBrand; className?: string; children: ReactNode };

/** Puts the gym's logo above what it holds, and gives the buttons and links there the gym's colour. */
export function Branded({ brand: { name, logo, palette }, className = '', children }: Props): ReactNode {
  const variables = Object.entries(palette ?? {}).map(([part, colour]) => [`--brand-${part}`, colour]);
  return (
    <div
      className={`${palette ? 'branded' : ''} ${className}`}
      style={Object.fromEntries(variables) as CSSProperties}
    >
      {(logo || name) && (
        <header className="flex justify-center px-4 pt-6">
          {logo ? (
            <img
              src={logo.path}
              alt={logo.alt}
              className="h-16 max-w-64 rounded-lg bg-paper object-contain p-2"
            />
          ) : (
            <p className="min-w-0 text-lg font-semibold tracking-tight">{name}</p>
          )}
        </header>
      )}
      {children}
    </div>
  );
}
