import { Check } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { isOpen, STEPS, type Step, stepPath } from '@/lib/staff/setup/steps';
import { STEP_PAGES } from './step-pages';

const ROW = 'flex items-center gap-2.5 rounded-md p-1.5 font-medium md:px-2.5 md:py-2';
const MARK = 'flex size-7 shrink-0 items-center justify-center rounded-full border text-xs md:size-6';

/** A column of names, which a phone shows as a row of numbers. */
export function StepList({ current, passed }: { current: Step; passed: Step[] }): ReactNode {
  return (
    <nav aria-label="Set-up">
      <ol className="flex justify-between md:flex-col md:gap-0.5">
        {STEPS.map((step, index) => {
          const content = (
            <>
              {passed.includes(step) ? (
                <span className={`${MARK} border-success-line bg-success-soft text-success`}>
                  <Check role="img" aria-label="Done:" className="size-3.5" />
                </span>
              ) : (
                <span className={`${MARK} border-line-strong bg-surface`}>{index + 1}</span>
              )}
              <span className="max-md:sr-only">{STEP_PAGES[step].title}</span>
            </>
          );
          return (
            <li key={step}>
              {isOpen(step, passed) ? (
                <Link
                  href={stepPath(step)}
                  prefetch={false}
                  aria-current={step === current ? 'step' : undefined}
                  className={`${ROW} hover:bg-subtle aria-[current]:bg-accent-soft aria-[current]:text-accent-strong`}
                >
                  {content}
                </Link>
              ) : (
                <span className={`${ROW} font-normal text-muted`}>{content}</span>
              )}
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
