import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { DefinitionList } from '@/app/_components/definition-list';
import { ErrorSummary } from '@/app/_components/error-summary';
import { NarrowPage } from '@/app/_components/narrow-page';
import { LINK_HOURS, openConfirmation } from '@/lib/members/intake/confirmation';
import { SETBACKS } from '@/lib/members/intake/form-answer';
import { CONFIRM_POST_PATH, confirmPath } from '@/lib/members/intake/paths';
import { clubName, settings } from '@/lib/platform/settings';
import { readablePhone } from '@/lib/values/phones';
import { PostForm } from '../../_parts/post-form';
import { PrivacyLine } from '../../_parts/privacy-line';
import { Unavailable, unlessDown } from '../../_parts/unavailable';

export const metadata: Metadata = { title: 'Confirm your request' };

type Props = { params: Promise<{ token: string }>; searchParams: Promise<{ setback?: string | string[] }> };

/** Opening it changes nothing, because mail scanners follow links. */
export default async function ConfirmPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ token }, { setback }, current] = await Promise.all([params, searchParams, unlessDown(settings())]);
  if (!current) {
    return (
      <Unavailable retry={confirmPath(token)}>
        We cannot confirm your request just now. Try again in a few minutes.
      </Unavailable>
    );
  }
  const credentials = openConfirmation(token);
  if (!credentials) {
    return (
      <NarrowPage
        title="This link no longer works"
        description={`A link lasts ${LINK_HOURS} hours, and must be copied whole. Fill in the form again for a new one.`}
        below={current.contactLine}
      >
        <LinkButton href="/" variant="primary" size="lg" className="w-full">
          Go to the form
        </LinkButton>
      </NarrowPage>
    );
  }

  const errors = Object.entries(SETBACKS).flatMap(([name, message]) =>
    name === setback ? [{ message }] : [],
  );
  const { club, phone, firstName } = credentials;
  return (
    <NarrowPage
      title="Confirm your request"
      description={`If these details are yours, we will check whether your gym plan includes a free membership at ${current.studioName}.`}
      below={current.contactLine}
    >
      <PostForm action={CONFIRM_POST_PATH} submit="Confirm my request">
        <ErrorSummary errors={errors} />
        <DefinitionList
          items={[
            ['Club', clubName(current, club)],
            ['First name', firstName],
            ['Phone', readablePhone(phone)],
          ]}
        />
        <PrivacyLine current={current} />
        <input type="hidden" name="token" value={token} />
      </PostForm>
    </NarrowPage>
  );
}
