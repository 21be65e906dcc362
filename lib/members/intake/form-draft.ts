import { expiringSeal } from './expiring-seal';
import { type Faults, FIELDS, type Field } from './parse-submission';

/** What the form shows when it comes back: the answers as typed, and what was wrong. */
export type Draft = { answers: Partial<Record<Field, string>>; faults?: Faults };

// Short, because the link stays in the history of what may be a shared computer.
const drafts = expiringSeal<Draft>('form draft', 15 * 60_000);

// Longer than any valid answer, and short enough for a URL.
const LONGEST_ANSWER = 255;

/** The form, filled in. The answers travel in the link, which works from another website and with no database. */
export function draftPath(fields: Record<string, unknown>, faults?: Faults): string {
  const answers: Draft['answers'] = {};
  for (const field of FIELDS) {
    const typed = fields[field];
    if (typeof typed === 'string') answers[field] = typed.slice(0, LONGEST_ANSWER).replace(/\p{Cc}/gu, '');
  }
  return `/?draft=${drafts.close({ answers, faults })}`;
}

export function openDraft(token: string): Draft | null {
  return drafts.open(token);
}
