import { readableDay } from '@/lib/values/days';
import { Action, Facts, Layout, Paragraph, type Template, TextLink } from './parts';

const hello = (firstName: string): string => (firstName ? `Hello ${firstName},` : 'Hello,');

// It holds nothing that the visitor typed, so a stranger cannot use it to send a member their own words.
export const memberConfirm: Template<'member_confirm'> = ({ url, hours }, { studioName, contactLine }) => ({
  subject: `Confirm your request for a free membership at ${studioName}`,
  body: (
    <Layout title="Confirm that it was you" footer={contactLine}>
      <Paragraph>{`Someone gave this address to ask for a free membership at ${studioName}. If it was you, confirm it, and we will check your gym plan.`}</Paragraph>
      <Action url={url}>Confirm my request</Action>
      <Paragraph>{`The link works for ${hours} hours. If you did not ask, ignore this email and nothing will happen.`}</Paragraph>
    </Layout>
  ),
});

export const memberEnrolled: Template<'member_enrolled'> = (
  { firstName, lastName, email, url },
  { studioName, contactLine, bookingUrl },
) => ({
  subject: `Your free membership at ${studioName} is ready`,
  body: (
    <Layout title="Your free membership is ready" footer={contactLine}>
      <Paragraph>{hello(firstName)}</Paragraph>
      <Paragraph>{`You can now book classes at ${studioName} through Mindbody. Look out for Mindbody’s email about setting a password.`}</Paragraph>
      <Paragraph>
        If it does not come, create a Mindbody account with exactly these details. Any other spelling makes a
        second account, without your membership.
      </Paragraph>
      <Facts
        items={[
          ['First name', firstName],
          ['Last name', lastName],
          ['Email', email],
        ]}
      />
      {bookingUrl ? (
        <>
          <Action url={bookingUrl}>Book a class</Action>
          <Paragraph>
            <TextLink url={url}>See your membership</TextLink>
          </Paragraph>
        </>
      ) : (
        <Action url={url}>See your membership</Action>
      )}
    </Layout>
  ),
});

export const memberChecked: Template<'member_checked'> = (
  { firstName, qualifies, url },
  { studioName, contactLine },
) => {
  const title = qualifies ? 'Your gym plan qualifies' : 'We could not add the free membership';
  return {
    subject: title,
    body: (
      <Layout title={title} footer={contactLine}>
        <Paragraph>{hello(firstName)}</Paragraph>
        <Paragraph>
          {qualifies
            ? `Thank you for waiting. Your gym plan includes a free membership at ${studioName}, and there is nothing more for you to do.`
            : `Thank you for waiting. The gym’s records do not show a plan that includes a free membership at ${studioName}. The front desk can look into it with you.`}
        </Paragraph>
        <Action url={url}>See your request</Action>
      </Layout>
    ),
  };
};

export const memberInvitation: Template<'member_invitation'> = (
  { firstName, isReminder, url, declineUrl, unsubscribeUrl },
  { studioName, contactLine },
) => ({
  subject: isReminder
    ? `Reminder: your free membership at ${studioName} is waiting`
    : `Your gym plan includes a free membership at ${studioName}`,
  headers: {
    'List-Unsubscribe': `<${unsubscribeUrl}>`,
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  },
  body: (
    <Layout
      title={isReminder ? 'Your free membership is waiting' : 'A free membership for you'}
      footer={contactLine}
    >
      <Paragraph>{hello(firstName)}</Paragraph>
      <Paragraph>{`Your gym plan includes a free membership at ${studioName}. It takes one click, and there is nothing to fill in or pay.`}</Paragraph>
      <Action url={url}>Get my free membership</Action>
      <Paragraph>
        {isReminder ? 'This is our only reminder. ' : ''}Not for you?{' '}
        <TextLink url={declineUrl}>Say no thanks</TextLink>, and we will not ask again.
      </Paragraph>
    </Layout>
  ),
});

/** A verdict's reason is written for staff, about the member. */
function toTheMember(reason: string): string {
  return reason
    .replace(/^Their /, 'Your ')
    .replace(/^They are /, 'You are ')
    .replace(/^Pays /, 'You pay ')
    .replace(/^Paid /, 'You paid ')
    .replace('; needs more', ', and the free membership needs more')
    .replace(/ their club\.$/, ' your club.');
}

export const memberNotice: Template<'member_notice'> = (
  { firstName, reason, endsOn, lowerPlan, url },
  { studioName, contactLine },
) => {
  const day = readableDay(endsOn);
  const change = lowerPlan ? 'changes' : 'ends';
  return {
    subject: `Your free membership at ${studioName} ${change} on ${day}`,
    body: (
      <Layout title={`Your free membership ${change} on ${day}`} footer={contactLine}>
        <Paragraph>{hello(firstName)}</Paragraph>
        <Paragraph>
          {lowerPlan
            ? `Your gym plan now includes the “${lowerPlan}” membership at ${studioName}, in place of the one that you have.`
            : `Your gym plan no longer includes a free membership at ${studioName}.`}
        </Paragraph>
        <Facts
          items={[
            ['Why', toTheMember(reason)],
            [lowerPlan ? 'Changes on' : 'Ends on', day],
          ]}
        />
        <Paragraph>
          To keep it, ask the gym’s front desk for a plan that includes it before that day. We check again
          first, so there is nothing to fill in. If this is a mistake, tell the front desk.
        </Paragraph>
        <Action url={url}>See your membership</Action>
      </Layout>
    ),
  };
};

export const memberEnded: Template<'member_ended'> = ({ firstName, url }, { studioName, contactLine }) => ({
  subject: `Your free membership at ${studioName} has ended`,
  body: (
    <Layout title="Your free membership has ended" footer={contactLine}>
      <Paragraph>{hello(firstName)}</Paragraph>
      <Paragraph>{`Your free membership at ${studioName} has ended. If you are on a qualifying gym plan, now or later, you can ask for it again.`}</Paragraph>
      <Action url={url}>Ask again</Action>
    </Layout>
  ),
});
