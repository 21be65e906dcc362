import type { ReactNode } from 'react';

export function NextSteps({ steps }: { steps: string[] }): ReactNode {
  return (
    <section className="space-y-2 border-t border-line pt-5">
      <h2 className="font-semibold">What to do next</h2>
      <ul className={steps.length > 1 ? 'list-disc space-y-2 pl-5 marker:text-faint' : undefined}>
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ul>
    </section>
  );
}
