import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import { LocalTime } from '@/app/_components/local-time';
import type { WorkerHealth } from '@/lib/platform/queue/workers';
import type { Health, MailHealth } from '@/lib/staff/overview/health';
import { plural } from '@/lib/values/text';
import type { VendorHealth } from '@/lib/vendors/upstream/health';
import { VENDOR_NAMES } from '@/lib/vendors/upstream/vendor';

type Reading = { tone: Tone; state: string; detail: ReactNode };

export function HealthTiles({ health: { vendors, mail, workers } }: { health: Health }): ReactNode {
  const tiles = [
    ...vendors.map((standing) => ({ name: VENDOR_NAMES[standing.vendor], ...readVendor(standing) })),
    { name: 'Email', ...readMail(mail) },
    { name: 'Worker', ...readWorkers(workers) },
  ];
  return (
    <ul aria-label="Health" className="grid grid-cols-2 gap-3 md:grid-cols-4">
      {tiles.map(({ name, tone, state, detail }) => (
        <li
          key={name}
          className="min-w-0 space-y-1 rounded-lg border border-line bg-surface px-4 py-3 shadow-xs"
        >
          <p className="flex flex-col items-start gap-x-2 gap-y-1 font-semibold xl:flex-row xl:items-center xl:justify-between">
            {name} <Badge tone={tone}>{state}</Badge>
          </p>
          <p className="text-xs text-muted">{detail}</p>
        </li>
      ))}
    </ul>
  );
}

function at(words: string, moment: Date | null): ReactNode {
  return (
    moment && (
      <>
        {words} <LocalTime value={moment} />
      </>
    )
  );
}

function readVendor(standing: VendorHealth): Reading {
  const { state, isOutage, refusesSignIn, failingSince, nextProbeAt, refusedClubs } = standing;
  const since = at('Since', failingSince);
  if (isOutage)
    return {
      tone: 'danger',
      state: refusesSignIn ? 'Sign-in refused' : 'Not answering',
      detail: (
        <>
          {since}
          {nextProbeAt && nextProbeAt > new Date() && at('; next try at', nextProbeAt)}
        </>
      ),
    };
  if (state === 'refused')
    return { tone: 'danger', state: 'Access refused', detail: `For ${plural(refusedClubs.length, 'club')}` };
  if (state === 'ok') return { tone: 'success', state: 'Working', detail: 'No calls are failing' };
  return { tone: 'warning', state: 'Some errors', detail: since };
}

function readMail({ hasServer, unsent, lastSentAt }: MailHealth): Reading {
  if (!hasServer) return { tone: 'danger', state: 'Not set up', detail: 'No mail server is set' };
  if (unsent > 0) return { tone: 'danger', state: 'Failing', detail: `${plural(unsent, 'email')} not sent` };
  return { tone: 'success', state: 'Working', detail: at('Last sent', lastSentAt) ?? 'Nothing sent yet' };
}

function readWorkers({ alive, lastSeenAt }: WorkerHealth): Reading {
  const detail = at('Last seen', lastSeenAt) ?? 'Nothing is being done';
  if (alive === 0) return { tone: 'danger', state: 'Stopped', detail };
  return { tone: 'success', state: alive === 1 ? 'Running' : `${alive} running`, detail };
}
