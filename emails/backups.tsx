import { Action, Code, Layout, Paragraph, Subheading, type Template } from './parts';

export const backupTrouble: Template<'backup_trouble'> = ({ title, meaning, remedy, error, url }) => ({
  subject: title,
  body: (
    <Layout title={title}>
      <Paragraph label="What it means">{meaning}</Paragraph>
      <Paragraph label="What to do">{remedy}</Paragraph>
      <Paragraph>This is the only email about it. Home shows it until backups work again.</Paragraph>
      <Action url={url}>Open Backups</Action>
      {error && (
        <>
          <Subheading>Details, for forwarding</Subheading>
          <Code>{error}</Code>
        </>
      )}
    </Layout>
  ),
});
