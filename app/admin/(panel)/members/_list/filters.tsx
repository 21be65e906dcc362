'use client';

import { ArrowRight, SlidersHorizontal } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ChangeEvent, type ReactNode, useState, useTransition } from 'react';
import { Button } from '@/app/_components/button';
import { ClubOptions } from '@/app/_components/club-options';
import { SelectField, TextField } from '@/app/_components/fields';
import { PendingButton } from '@/app/_components/pending-button';
import { STATUS_LABELS } from '@/lib/members/attempts/status';
import { PROBLEMS } from '@/lib/members/problems';
import type { Club } from '@/lib/platform/settings/fields';
import type { SearchParams } from '@/lib/staff/search/params';
import { STANDING_LABELS } from '@/lib/staff/search/standings';
import { SearchInput } from '../../_shell/search-box';
import { listPath, viewerZone } from './list-path';

type Props = { params: SearchParams; clubs: Club[]; longestSearch: number };

// While a year is being typed, the browser reports 0002, then 0020, then 0202.
const isWholeDate = (value: string): boolean => /^([12]\d{3}-|$)/.test(value);

export function Filters({ params, clubs, longestSearch }: Props): ReactNode {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [openOnPhone, setOpenOnPhone] = useState(false);
  const [draft, setDraft] = useState(params);
  // The address also changes by links and the Back button. What is being typed in other fields stays.
  const [shown, setShown] = useState(params);
  if (listPath(shown) !== listPath(params)) {
    const names = Object.keys({ ...shown, ...params }) as (keyof SearchParams)[];
    const changed = names.filter((name) => shown[name] !== params[name]).map((name) => [name, params[name]]);
    setShown(params);
    setDraft({ ...draft, ...Object.fromEntries(changed) });
  }

  function apply(next: SearchParams): void {
    const tz = next.from || next.to ? viewerZone() : '';
    startTransition(() => router.push(listPath({ ...next, tz, page: '' }), { scroll: false }));
  }

  const field = (name: keyof SearchParams, appliesAtOnce: (value: string) => boolean = () => true) => ({
    name,
    value: draft[name] ?? '',
    onChange({ target: { value } }: ChangeEvent<HTMLInputElement | HTMLSelectElement>): void {
      setDraft({ ...draft, [name]: value });
      if (appliesAtOnce(value)) apply({ ...draft, [name]: value });
    },
  });
  const chosen = [params.status, params.problem, params.standing, params.club, params.from, params.to].filter(
    Boolean,
  ).length;

  return (
    <search>
      <form
        className="space-y-3"
        onSubmit={(event) => {
          event.preventDefault();
          apply(draft);
        }}
      >
        <div className="flex gap-2">
          <SearchInput
            {...field('q', (value) => value === '')}
            aria-label="Search members by name, email, id or error"
            maxLength={longestSearch}
          />
          <PendingButton type="submit" pending={pending}>
            <ArrowRight className="sm:hidden" />
            <span className="max-sm:sr-only">Search</span>
          </PendingButton>
          <Button
            className="md:hidden"
            aria-expanded={openOnPhone}
            onClick={() => setOpenOnPhone(!openOnPhone)}
          >
            <SlidersHorizontal />
            Filters{chosen > 0 && ` (${chosen})`}
          </Button>
        </div>
        <div
          className={`grid-cols-2 gap-3 md:grid md:grid-cols-3 xl:grid-cols-6 ${openOnPhone ? 'grid' : 'hidden'}`}
        >
          <SelectField {...field('status')} label="Status">
            <option value="">All statuses</option>
            {Object.entries(STATUS_LABELS).map(([status, label]) => (
              <option key={status} value={status}>
                {label}
              </option>
            ))}
          </SelectField>
          <SelectField {...field('club')} label="Club">
            <option value="">All clubs</option>
            <ClubOptions clubs={clubs} />
          </SelectField>
          <SelectField {...field('problem')} label="Problem">
            <option value="">All members</option>
            <option value="any">Needs attention</option>
            {Object.entries(PROBLEMS).map(([code, { title }]) => (
              <option key={code} value={code}>
                {title}
              </option>
            ))}
          </SelectField>
          <SelectField {...field('standing')} label="Standing">
            <option value="">Any standing</option>
            {Object.entries(STANDING_LABELS).map(([standing, label]) => (
              <option key={standing} value={standing}>
                {label}
              </option>
            ))}
          </SelectField>
          <TextField {...field('from', isWholeDate)} type="date" max="2999-12-31" label="Changed from" />
          <TextField {...field('to', isWholeDate)} type="date" max="2999-12-31" label="Changed to" />
        </div>
      </form>
    </search>
  );
}
