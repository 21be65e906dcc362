/** The wizard's steps, in order. */
export const STEPS = ['address', 'abc', 'clubs', 'mindbody', 'contract', 'mail', 'plans', 'finish'] as const;

export type Step = (typeof STEPS)[number];

export const SETUP_PATH = '/admin/setup';

export const stepPath = (step: Step): string => `${SETUP_PATH}/${step}`;

export const isStep = (name: unknown): name is Step => STEPS.includes(name as Step);

// A vendor or the studio may take days to answer, so a step waits only for those that it cannot do without.
const NEEDS: Partial<Record<Step, readonly Step[]>> = {
  clubs: ['abc'],
  contract: ['mindbody'],
  plans: ['abc', 'clubs', 'mindbody', 'contract'],
  finish: STEPS.slice(0, -1),
};

export function isOpen(step: Step, passed: Step[]): boolean {
  return (NEEDS[step] ?? []).every((needed) => passed.includes(needed));
}

/** The first step still to do, looking past `after` before going back. */
export function nextStep(passed: Step[], after?: Step): Step {
  const toDo = STEPS.filter((step) => !passed.includes(step) && isOpen(step, passed));
  return toDo.find((step) => !after || STEPS.indexOf(step) > STEPS.indexOf(after)) ?? toDo[0] ?? 'finish';
}
