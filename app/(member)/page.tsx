import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NarrowPage } from '@/app/_components/narrow-page';
import { draftPath, openDraft } from '@/lib/members/intake/form-draft';
import { settings } from '@/lib/platform/settings';
import { parseClubNumber } from '@/lib/values/club-number';
import { RequestForm } from './_parts/request-form';
import { Unavailable, unlessDown } from './_parts/unavailable';

type Props = { searchParams: Promise<{ club?: string | string[]; draft?: string | string[] }> };

export async function generateMetadata({ searchParams }: Props): Promise<Metadata> {
  const hasFaults = openDraft(String((await searchParams).draft))?.faults;
  return { title: { absolute: `${hasFaults ? 'Error: ' : ''}Get your free membership` } };
}

export default async function FormPage({ searchParams }: Props): Promise<ReactNode> {
  const query = await searchParams;
  const draft = openDraft(String(query.draft));
  const club = parseClubNumber(draft?.answers.club ?? String(query.club)) ?? undefined;
  const answers = { ...draft?.answers, club };

  const current = await unlessDown(settings());
  if (!current) {
    return (
      <Unavailable retry={draftPath(answers)}>
        We cannot take requests just now. Try again in a few minutes.
        {draft && ' The link below keeps your answers.'}
      </Unavailable>
    );
  }
  const { clubs, studioName, contactLine, bookingUrl } = current;
  if (current.settingUp || clubs.length === 0) {
    return (
      <NarrowPage
        title="Sign-up is not open yet"
        description={`We are still setting up free memberships at ${studioName}. Please come back soon.`}
        below={contactLine}
      />
    );
  }
  return (
    <NarrowPage
      title={`Get your free membership at ${studioName}`}
      description="Some gym plans include it. Tell us who you are, and we will check whether yours does."
      below={contactLine}
    >
      <RequestForm current={current} answers={answers} faults={draft?.faults} />
      {bookingUrl && (
        <p className="text-center">
          Already have it?{' '}
          <a href={bookingUrl} className="link">
            Book a class
          </a>
        </p>
      )}
    </NarrowPage>
  );
}
