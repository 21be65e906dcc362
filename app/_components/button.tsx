import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'border-accent bg-primary text-on-primary shadow-xs hover:bg-primary-hover',
  secondary: 'border-line-strong bg-surface text-ink shadow-xs hover:bg-subtle',
  danger: 'border-danger bg-danger text-on-fill shadow-xs hover:bg-danger/90',
  quiet: 'border-transparent text-muted hover:bg-subtle hover:text-ink',
};

const SIZES = {
  sm: 'min-h-8 px-2.5 text-xs sm:min-h-7 [&_svg]:size-3.5',
  md: 'min-h-10 px-3 text-sm sm:min-h-9 [&_svg]:size-4',
  lg: 'min-h-12 px-5 text-base [&_svg]:size-5',
};

export type ButtonLook = { variant?: keyof typeof VARIANTS; size?: keyof typeof SIZES; className?: string };

function buttonClass({ variant = 'secondary', size = 'md', className = '' }: ButtonLook): string {
  return `inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md border font-medium disabled:not-data-loading:opacity-50 aria-disabled:cursor-wait ${VARIANTS[variant]} ${SIZES[size]} ${className}`;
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
