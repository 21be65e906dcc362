import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'border-accent bg-accent text-white shadow-xs hover:bg-accent-strong',
  secondary: 'border-slate-300 bg-white text-ink shadow-xs hover:bg-slate-50',
  danger: 'border-red-700 bg-red-700 text-white shadow-xs hover:bg-red-800',
  quiet: 'border-transparent text-muted hover:bg-slate-100 hover:text-ink',
};

const SIZES = {
  sm: 'min-h-8 px-2.5 text-xs sm:min-h-7 [&_svg]:size-3.5',
  md: 'min-h-10 px-3 text-sm sm:min-h-9 [&_svg]:size-4',
  lg: 'min-h-12 px-5 text-base [&_svg]:size-5',
};

export type ButtonLook = { variant?: keyof typeof VARIANTS; size?: keyof typeof SIZES; className?: string };

function buttonClass({ variant = 'secondary', size = 'md', className = '' }: ButtonLook): string {
  return `inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md border font-medium transition-colors disabled:not-data-loading:opacity-50 aria-disabled:cursor-wait ${VARIANTS[variant]} ${SIZES[size]} ${className}`;
}

export function Button({
  variant,
  size,
  className,
  ...rest
}: ButtonLook & ComponentProps<'button'>): ReactNode {
  return <button type="button" className={buttonClass({ variant, size, className })} {...rest} />;
}

type LinkButtonProps = ButtonLook & ComponentProps<'a'> & { href: string };

/** With `download` it is a plain link, so that the router never fetches the file ahead of the click. */
export function LinkButton({ variant, size, className, ...rest }: LinkButtonProps): ReactNode {
  const Anchor = rest.download ? 'a' : Link;
  return <Anchor className={buttonClass({ variant, size, className })} {...rest} />;
}
