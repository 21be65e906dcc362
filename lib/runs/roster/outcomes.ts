import type { RosterRun } from './run';

/** In the order that staff see them. The keys are printed by the command, so they are fixed. */
const OUTCOME_LABELS = {
  failed: 'Failed',
  needs_review: 'Needs review',
  pending: 'Checking with ABC',
  would_enroll: 'Would be enrolled',
  enrolling: 'Enrolling',
  enrolled: 'Enrolled',
  already_enrolled: 'Already enrolled',
  ineligible: 'Does not qualify',
  not_found: 'Not found at the gym',
  unreadable: 'Cannot be read',
  repeated: 'Repeated',
  skipped: 'Skipped',
};

export type RosterOutcome = keyof typeof OUTCOME_LABELS;

export const OUTCOMES = Object.keys(OUTCOME_LABELS) as RosterOutcome[];

export const NOT_BEGUN: RosterOutcome[] = ['pending', 'would_enroll'];
export const UNFINISHED: RosterOutcome[] = [...NOT_BEGUN, 'enrolling'];

export function labelOf(outcome: RosterOutcome, { state }: RosterRun): string {
  return outcome === 'would_enroll' && state.started ? 'In line' : OUTCOME_LABELS[outcome];
}
