import { Fragment } from 'react';
import { Action, Facts, Layout, Paragraph, Subheading, type Template } from './parts';

export const monthlyReport: Template<'monthly_report'> = ({ month, summary, sections, url }) => ({
  subject: `The free membership in ${month}`,
  body: (
    <Layout
      title={`The free membership in ${month}`}
      footer="Sent by Gym Bridge once a month. An admin can stop it on the Report page."
    >
      <Paragraph>{summary}</Paragraph>
      <Action url={url}>See the report</Action>
      {sections.map(({ heading, facts }) => (
        <Fragment key={heading}>
          <Subheading>{heading}</Subheading>
          <Facts items={facts} />
        </Fragment>
      ))}
    </Layout>
  ),
});
