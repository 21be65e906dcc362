import { Action, Layout, Paragraph, type Template } from './parts';

export const staffInvite: Template<'staff_invite'> = ({ name, invitedBy, url }) => ({
  subject: 'You are invited to Gym Bridge',
  body: (
    <Layout title="You are invited to Gym Bridge" footer="The link works once.">
      <Paragraph>{`Hello ${name}. ${invitedBy} has invited you to the panel where staff look after members’ free studio memberships.`}</Paragraph>
      <Action url={url}>Choose your password</Action>
    </Layout>
  ),
});

export const staffPasswordReset: Template<'staff_password_reset'> = ({ name, url }) => ({
  subject: 'Reset your Gym Bridge password',
  body: (
    <Layout
      title="Reset your password"
      footer="The link works once. If you did not ask for it, ignore this email."
    >
      <Paragraph>{`Hello ${name}. Use this link to choose a new password for Gym Bridge.`}</Paragraph>
      <Action url={url}>Choose a new password</Action>
    </Layout>
  ),
});
