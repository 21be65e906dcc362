'use client';

import type { ReactNode } from 'react';
import { formatTime, type TimeFormat } from './format-time';
import { useHydrated } from './use-hydrated';

/** A moment in the viewer's time zone. Until scripts run it is in UTC, and says so. */
export function LocalTime({
  value,
  format = 'auto',
}: {
  value: Date | string;
  format?: TimeFormat;
}): ReactNode {
  const moment = new Date(value);
  const hydrated = useHydrated();
  return (
    <time
      // A new element, because React leaves the server's text in place where it suppressed a mismatch.
      key={String(hydrated)}
      dateTime={moment.toISOString()}
      title={hydrated ? formatTime(moment, 'datetime') : undefined}
      className="whitespace-nowrap"
      suppressHydrationWarning
    >
      {hydrated
        ? formatTime(moment, format)
        : `${formatTime(moment, format, 'UTC')}${format === 'date' ? '' : ' UTC'}`}
    </time>
  );
}
