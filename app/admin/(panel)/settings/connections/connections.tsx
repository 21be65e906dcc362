'use client';

import { CircleCheck, CircleMinus, CircleX, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState, useTransition } from 'react';
import { Card } from '@/app/_components/card';
import { PendingButton } from '@/app/_components/pending-button';
import { toast } from '@/app/_components/toasts';
import { type Check, summarize } from '@/lib/staff/doctor/check';

const MARKS = {
  passed: <CircleCheck role="img" aria-label="Passed" className="h-5 w-4 shrink-0 text-success" />,
  skipped: <CircleMinus role="img" aria-label="Not tested" className="h-5 w-4 shrink-0 text-muted" />,
  warning: <TriangleAlert role="img" aria-label="Warning" className="h-5 w-4 shrink-0 text-warning" />,
  failed: <CircleX role="img" aria-label="Failed" className="h-5 w-4 shrink-0 text-danger" />,
};

export function Connections(): ReactNode {
  const [checks, setChecks] = useState<Check[]>();
  const [pending, startTransition] = useTransition();

  async function test(): Promise<void> {
    const reply: { checks?: Check[]; error?: string } = await fetch('/admin/api/doctor', { method: 'POST' })
      .then((response) => response.json())
      .catch(() => ({ error: 'The bridge did not answer. Try again in a minute.' }));
    setChecks(reply.checks);
    if (reply.error) toast({ ok: false, message: reply.error });
  }

  return (
    <Card
      flush
      title="Test"
      actions={
        <PendingButton pending={pending} onClick={() => pending || startTransition(test)}>
          Test connections
        </PendingButton>
      }
    >
      <p role="status" className={`px-4 py-3 ${checks && !pending ? 'font-semibold' : 'text-muted'}`}>
        {pending
          ? 'Testing…'
          : checks
            ? summarize(checks)
            : 'Tries ABC, Mindbody and mail with the saved settings. Nothing is bought or changed.'}
      </p>
      {checks && !pending && (
        <ul aria-label="Checks">
          {checks.map((check) => (
            <li key={check.name} className="flex gap-2.5 border-t border-line px-4 py-2.5">
              {MARKS[check.status]}
              <div className="min-w-0">
                <p className="font-medium">{check.name}</p>
                <p className="text-muted">{check.detail}</p>
                {'remedy' in check && (
                  <p className="mt-1">
                    <strong className="font-semibold">To fix:</strong> {check.remedy}
                  </p>
                )}
              </div>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
