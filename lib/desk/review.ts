import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Attempt, ResponsePayload } from '@/lib/attempts/attempt';
import { restart } from '@/lib/attempts/retry';
import type { Staff } from '@/lib/auth/staff';
import { UserError } from '@/lib/errors';
import { fieldLabel, isDateField } from '@/lib/mindbody/new-client';
import type { ClientRef } from '@/lib/mindbody/types';
import type { ProblemCode } from '@/lib/problems';
import { actOn, requiredText } from './act-on';

const LONGEST_FIELD = 200;

type Answer = { message: string; payload: ResponsePayload };

/** `client` is a listed candidate, or an id typed from Mindbody. */
export function chooseClient(staff: Staff, id: number, client: ClientRef): Promise<void> {
  return resolve(staff, id, ['several_clients', 'similar_client', 'client_gone'], () => {
    const chosen = {
      id: requiredText(client.id, 'a Mindbody client id', LONGEST_FIELD),
      uniqueId: client.uniqueId,
    };
    return {
      message: `Chose Mindbody client ${chosen.id}.`,
      payload: { client_choice: { round: randomUUID(), client: chosen } },
    };
  });
}

export function chooseNewClient(staff: Staff, id: number): Promise<void> {
  return resolve(staff, id, ['similar_client', 'client_gone'], () => ({
    message: 'Chose to add a new Mindbody client.',
    payload: { client_choice: { round: randomUUID(), client: null } },
  }));
}

export function supplyFields(staff: Staff, id: number, values: Record<string, string>): Promise<void> {
  return resolve(staff, id, ['missing_fields'], ({ responsePayload }) => {
    const names = responsePayload.missing_fields ?? [];
    const supplied = Object.fromEntries(names.map((name) => [name, checkedField(name, values[name] ?? '')]));
    return {
      message: `Supplied: ${names.map(fieldLabel).join(', ')}.`,
      payload: { supplied_fields: { ...responsePayload.supplied_fields, ...supplied } },
    };
  });
}

function checkedField(name: string, text: string): string {
  const value = requiredText(text, `a value for “${fieldLabel(name)}”`, LONGEST_FIELD);
  if (isDateField(name) && !z.iso.date().safeParse(value).success)
    throw new UserError(`Enter “${fieldLabel(name)}” as a date, such as 1990-04-21.`);
  return value;
}

function resolve(
  staff: Staff,
  id: number,
  causes: ProblemCode[],
  answer: (attempt: Attempt) => Answer,
): Promise<void> {
  return actOn(staff, id, async (tx, attempt, audited) => {
    if (!causes.some((cause) => cause === attempt.problemCode))
      throw new UserError('This review has already been dealt with.');
    const { message, payload } = answer(attempt);
    await audited(message, { payload: { ...payload, alerted_problem: null } });
    await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}
