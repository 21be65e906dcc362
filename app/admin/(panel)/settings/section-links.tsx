import type { ReactNode } from 'react';

export const anchorOf = (title: string): string => title.toLowerCase().replaceAll(' ', '-');

export function SectionLinks({ titles }: { titles: string[] }): ReactNode {
  return (
    <nav aria-label="On this page" className="flex flex-wrap gap-x-4">
      {titles.map((title) => (
        <a key={title} href={`#${anchorOf(title)}`} className="link py-1">
          {title}
        </a>
      ))}
    </nav>
  );
}
