import type { Attempt } from '@/lib/members/attempts/attempt';
import type { Status } from '@/lib/members/attempts/status';
import { NAME_HINT } from '@/lib/members/intake/api-answer';
import type { Settings } from '@/lib/platform/settings';

export type Story = {
  /** `working` changes by itself, and `with_staff` once somebody has helped. */
  state: 'working' | 'done' | 'with_staff' | 'declined';
  title: string;
  summary: string;
  steps: string[];
  /** The words on a link back to the form. */
  again?: string;
};

type Facts = Pick<Attempt, 'status' | 'problemCode' | 'source' | 'requestPayload'> &
  Partial<Pick<Attempt, 'responsePayload'>>;

/** What a status means to a member. Anyone may hold the link, so it says nothing about who they are or what they pay. */
export function storyOf(attempt: Facts, settings: Pick<Settings, 'studioName' | 'memberEmails'>): Story {
  const { studioName } = settings;
  const mayEmail = settings.memberEmails && attempt.requestPayload.notify !== false;
  const comeBack = 'Keep this page’s link, and come back to it later.';

  const checking: Story = {
    state: 'working',
    title: 'Checking your gym plan',
    summary: `We are asking the gym whether your plan includes a free membership at ${studioName}.`,
    steps: ['Nothing for now. This page updates by itself.'],
  };
  const withStaff: Story = {
    state: 'with_staff',
    title: 'Our staff need to finish this',
    summary: `We have your request for a free membership at ${studioName}, but could not complete it automatically.`,
    steps: [
      `You do not need to ask again. ${comeBack}`,
      'If nothing has changed in two days, speak to the front desk.',
    ],
  };
  const delayed: Story = {
    state: 'working',
    title: 'We have your request',
    summary: `We cannot reach the gym’s records just now. We will keep trying, and add your free membership at ${studioName} if your plan includes it.`,
    steps: [
      'You do not need to ask again. This page updates by itself.',
      mayEmail && attempt.source === 'form'
        ? 'You can close it: if the gym has your address, we will email you the result.'
        : comeBack,
    ],
  };

  if (attempt.status === 'member_missing' && attempt.responsePayload?.closed_unanswered)
    return {
      state: 'declined',
      title: 'This request was closed',
      summary: `We could not check your gym plan, so this request did not add a free membership at ${studioName}.`,
      steps: [
        'If you have the membership already, there is nothing to do.',
        'If not, ask again here, or speak to the front desk.',
      ],
      again: 'Ask again',
    };

  const stories: Record<Status, Story> = {
    pending: checking,
    found: checking,
    eligible: checking,
    // A cause is named only once the retries have ended.
    upstream_error: attempt.problemCode ? withStaff : delayed,
    enqueued: {
      state: 'working',
      title: 'Your gym plan qualifies',
      summary: `We are setting up your free membership at ${studioName}. It usually takes under a minute.`,
      steps: [
        'Nothing for now. This page updates by itself.',
        mayEmail ? 'You can close it: we will email you when your membership is ready.' : comeBack,
      ],
    },
    mb_success: {
      state: 'done',
      title: 'Your free membership is ready',
      summary: `You can now book classes at ${studioName} through Mindbody.`,
      steps: [
        'Look for Mindbody’s email about setting a password. If you already have one, just sign in.',
        'No email? Create a Mindbody account with the same name and email that the gym has for you.',
        `Find ${studioName} in the Mindbody app, and book a class.`,
      ],
    },
    mb_failed: withStaff,
    failed: withStaff,
    needs_review: withStaff,
    member_missing: attempt.responsePayload?.name_fits_nobody
      ? {
          state: 'declined',
          title: 'We could not find you under that first name',
          summary: `We could not tell which member you are, so we could not add a free membership at ${studioName}.`,
          steps: [NAME_HINT, 'If that does not help, ask at the front desk.'],
          again: 'Try again',
        }
      : {
          state: 'declined',
          title: 'We could not find you at that club',
          summary: `The club has no member with that email, so we could not add a free membership at ${studioName}.`,
          steps: [
            'Check that you chose the club where you joined, and gave the email that you joined with.',
            'If both are right, ask the gym to correct your email in its records, then try again.',
          ],
          again: 'Try again',
        },
    ineligible: {
      state: 'declined',
      title: 'We could not add the free membership',
      summary: `The gym’s records do not show an active plan that includes a free membership at ${studioName}.`,
      steps: [
        'Ask the gym about your plan, and which plans include it.',
        'If your plan changes, ask again here.',
      ],
      again: 'Ask again',
    },
    terminated: {
      state: 'declined',
      title: 'Your free membership has ended',
      summary: `You no longer have a free membership at ${studioName}.`,
      steps: ['If you are on a gym plan that includes it, now or later, you can ask for it again.'],
      again: 'Ask again',
    },
  };
  return stories[attempt.status];
}
