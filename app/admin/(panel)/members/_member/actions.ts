'use server';

import { redirect } from 'next/navigation';
import type { Action } from '@/app/_components/action-result';
import type { Role, Staff } from '@/lib/platform/auth/staff';
import { memberPath, personPath } from '@/lib/platform/links';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { requiredText, type Who } from '@/lib/staff/desk/act-on';
import { correctRequest } from '@/lib/staff/desk/correct';
import { eraseMember, erasePerson } from '@/lib/staff/desk/erase';
import { approveMember, exemptMember, liftBlock, removeExemption } from '@/lib/staff/desk/exemptions';
import { addNote, dismissProblem, resendPasswordReset } from '@/lib/staff/desk/follow-up';
import { retryNow } from '@/lib/staff/desk/retry';
import { chooseCandidate, chooseNewClient, chooseTypedClient, supplyFields } from '@/lib/staff/desk/review';
import { sayWhetherSame } from '@/lib/staff/desk/same-person';
import { updateMindbodyClient } from '@/lib/staff/desk/update-client';
import { rowId } from '@/lib/staff/runs-api/query';
import { parseRecordRef } from '@/lib/staff/search/params';
import { UserError } from '@/lib/values/errors';
import { staffAction } from '../../../guards';
import { listPath } from '../_list/list-path';

type Fields = Record<string, string>;

type Act<Target> = (staff: Staff, target: Target, fields: Fields) => Promise<unknown>;

const NO_SUCH_MEMBER = 'There is no such member.';

/** An action on the member whom the form names, by a request or as a person. `done` is what staff are then told. */
function onPerson(role: Role, done: string, act: Act<Who>): Action {
  return staffAction(role, async (staff, formData) => {
    const fields: Fields = Object.fromEntries(
      [...formData].flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])),
    );
    const [id, personId] = [fields.id, fields.personId].map((text) => rowId.safeParse(text).data);
    const who = id ?? (personId && { personId });
    if (!who) throw new UserError(NO_SUCH_MEMBER);
    await act(staff, who, fields);
    return done;
  });
}

/** The same for what can be done only to a request. */
function onMember(role: Role, done: string, act: Act<number>): Action {
  return onPerson(role, done, (staff, who, fields) => {
    if (typeof who !== 'number') throw new UserError(NO_SUCH_MEMBER);
    return act(staff, who, fields);
  });
}

function answering(isSame: boolean): Act<Who> {
  return async (staff, who, { club, record }) => {
    const ref = parseRecordRef(club, record);
    if (!ref) throw new UserError('That gym record is no longer known.');
    const personId = await sayWhetherSame(staff, who, ref, isSame);
    if (isSame && typeof who !== 'number') redirect(personPath(personId));
  };
}

const GOING_ON = 'Saved. Their enrollment goes on now.';

export const retryAction = onMember('staff', 'Trying again now.', retryNow);
export const dismissAction = onMember('staff', 'Marked as dealt with.', dismissProblem);
export const resendPasswordAction = onMember(
  'staff',
  'Mindbody is being asked to send the password email.',
  resendPasswordReset,
);
export const noteAction = onMember('staff', 'Note added.', (staff, id, { note = '' }) =>
  addNote(staff, id, note),
);

export const chooseCandidateAction = onMember('staff', GOING_ON, (staff, id, { candidate = '' }) =>
  chooseCandidate(staff, id, candidate),
);
export const typedClientAction = onMember('staff', GOING_ON, (staff, id, { clientId = '' }) =>
  chooseTypedClient(staff, id, clientId),
);
export const newClientAction = onMember('staff', GOING_ON, chooseNewClient);
export const supplyFieldsAction = onMember('staff', GOING_ON, supplyFields);

export const approveAction = onMember(
  'staff',
  'Approved. They are being enrolled.',
  (staff, id, { reason = '' }) => approveMember(staff, id, reason),
);
export const exemptAction = onMember(
  'staff',
  'Exempted. Sweeps will leave their membership alone.',
  (staff, id, { reason = '' }) => exemptMember(staff, id, reason),
);
export const updateClientAction = onMember(
  'staff',
  'Mindbody now has their details from ABC.',
  updateMindbodyClient,
);
export const correctAction = onMember(
  'staff',
  'Corrected. ABC has found them.',
  async (staff, id, fields) => {
    const theirId = await correctRequest(staff, id, fields);
    if (theirId !== id) redirect(memberPath(theirId), 'replace');
  },
);
export const joinAction = onPerson('staff', 'Joined. They are one member now.', answering(true));
export const partAction = onPerson('staff', 'Saved. They are two members.', answering(false));

export const removeExemptionAction = onPerson('admin', 'The exemption is removed.', removeExemption);
export const liftBlockAction = onPerson('admin', 'The block is lifted.', liftBlock);
export const endAction = onMember(
  'admin',
  'The membership is being ended.',
  (staff, id, { reason = '', block }) =>
    endMembership(staff, id, { why: requiredText(reason, 'a reason'), block: Boolean(block) }),
);
export const eraseAction = onPerson('admin', 'Their personal data is erased.', async (staff, who) => {
  if (typeof who === 'number') return eraseMember(staff, who);
  await erasePerson(staff, who.personId);
  redirect(listPath({}), 'replace');
});
