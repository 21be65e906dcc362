'use client';

import { Search } from 'lucide-react';
import Form from 'next/form';
import { usePathname } from 'next/navigation';
import { type ComponentProps, type ReactNode, useEffect, useRef } from 'react';

const MEMBERS = '/admin/members';

/** The search at the top of every page. The members list has its own, among its filters. */
export function SearchBox({ longest }: { longest: number }): ReactNode {
  const path = usePathname();
  if (path === MEMBERS) return null;
  return (
    <search className="block max-w-md print:hidden">
      <Form key={path} action={MEMBERS} prefetch={false}>
        <SearchInput name="q" aria-label="Search members" maxLength={longest} required />
      </Form>
    </search>
  );
}

/** Takes the focus when "/" is pressed anywhere that it would not be typed. */
export function SearchInput(props: ComponentProps<'input'>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const { key, target, metaKey, ctrlKey, altKey } = event;
      const isTyping =
        target instanceof Element &&
        target.closest('input:not([type=radio], [type=checkbox]), textarea, select, dialog');
      if (key !== '/' || metaKey || ctrlKey || altKey || isTyping) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <div className="relative min-w-0 flex-1">
      <Search className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-faint" />
      <input
        ref={input}
        type="search"
        placeholder="Name, email, phone, key tag or id"
        autoComplete="off"
        enterKeyHint="search"
        aria-keyshortcuts="/"
        className="control peer text-ellipsis pl-8"
        {...props}
      />
      <kbd className="pointer-events-none absolute top-1/2 right-2 hidden -translate-y-1/2 rounded border border-line-strong px-1.5 font-sans text-xs text-muted sm:peer-placeholder-shown:not-peer-focus:block">
        /
      </kbd>
    </div>
  );
}
