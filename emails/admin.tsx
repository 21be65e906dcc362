import { Fragment } from 'react';
import { Action, Code, Layout, Paragraph, Subheading, type Template } from './parts';

export const attemptFailed: Template<'attempt_failed'> = ({
  who,
  step,
  title,
  meaning,
  remedy,
  url,
  error,
  payload,
}) => ({
  subject: `${title}: ${who.name ?? who.email}`,
  body: (
    <Layout title={title}>
      <Paragraph label="Who">{[who.name, who.email, who.club].filter(Boolean).join(', ')}</Paragraph>
      <Paragraph label="Step">{step}</Paragraph>
      <Paragraph label="What it means">{meaning}</Paragraph>
      <Paragraph label="What to do">{remedy}</Paragraph>
      <Action url={url}>Open this member</Action>
      <Subheading>Details, for forwarding</Subheading>
      <Code>{error}</Code>
      <Code>{payload}</Code>
    </Layout>
  ),
});

export const confirmationFailed: Template<'confirmation_failed'> = ({ who, url, error }) => ({
  subject: `A confirmation email was not sent: ${who.email}`,
  body: (
    <Layout title="A confirmation email was not sent">
      <Paragraph label="Who">{`${who.email}, ${who.club}`}</Paragraph>
      <Paragraph label="Step">Looking the member up in ABC</Paragraph>
      <Paragraph label="What it means">
        They asked for the membership and were told to check their email. We could not ask ABC about them, so
        no link went out, and they are not listed in the panel.
      </Paragraph>
      <Paragraph label="What to do">
        If they are a member, enroll them from the desk, which needs no link. If that fails too, send ABC
        support the error below.
      </Paragraph>
      <Action url={url}>Open the panel</Action>
      <Subheading>Details, for forwarding</Subheading>
      <Code>{error}</Code>
    </Layout>
  ),
});

export const outageBegan: Template<'outage_began'> = ({ vendor, cause, error, url }) => {
  const title =
    cause === 'credentials' ? `${vendor} is refusing our credentials` : `${vendor} is not answering`;
  return {
    subject: title,
    body: (
      <Layout title={title}>
        <Paragraph label="What it means">
          Members’ requests are saved, and go through by themselves once {vendor} works again. You will get
          one more email then.
        </Paragraph>
        <Paragraph label="What to do">
          {cause === 'credentials'
            ? `Open Settings and choose Test connections. It says which ${vendor} credential or club to correct.`
            : `Nothing for now. If it lasts more than a few hours, send ${vendor} support the error below.`}
        </Paragraph>
        <Action url={url}>Open the panel</Action>
        <Subheading>Details, for forwarding</Subheading>
        <Code>{error}</Code>
      </Layout>
    ),
  };
};

export const outageEnded: Template<'outage_ended'> = ({ vendor, url }) => ({
  subject: `${vendor} is working again`,
  body: (
    <Layout title={`${vendor} is working again`}>
      <Paragraph>The requests that were waiting are going through now. There is nothing to do.</Paragraph>
      <Action url={url}>Open the panel</Action>
    </Layout>
  ),
});

export const runDigest: Template<'run_digest'> = ({ title, summary, sections, url }) => ({
  subject: title,
  body: (
    <Layout title={title}>
      <Paragraph>{summary}</Paragraph>
      <Action url={url}>See everyone</Action>
      {sections.map(({ heading, count, lines }) => (
        <Fragment key={heading}>
          <Subheading>{`${heading} (${count})`}</Subheading>
          {lines.map(({ club, name, reason }, place) => (
            <Paragraph key={place} label={[name, club].filter(Boolean).join(', ')}>
              {reason}
            </Paragraph>
          ))}
          {count > lines.length && <Paragraph>{`And ${count - lines.length} more.`}</Paragraph>}
        </Fragment>
      ))}
    </Layout>
  ),
});

export const testMail: Template<'test'> = () => ({
  subject: 'Test from Gym Bridge',
  body: (
    <Layout title="Mail is working">
      <Paragraph>Alerts about failed enrollments and outages will reach this address.</Paragraph>
    </Layout>
  ),
});
