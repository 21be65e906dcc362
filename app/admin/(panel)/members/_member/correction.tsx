import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { ClubOptions } from '@/app/_components/club-options';
import { SelectField, TextField } from '@/app/_components/fields';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { keyOf } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { clubName, type Settings } from '@/lib/platform/settings';
import { recordFacts } from '@/lib/staff/desk/facts';
import { findNearMatches, type NearMatch, type Typed, typedIn } from '@/lib/staff/search/near-matches';
import { readablePhone } from '@/lib/values/phones';
import { UnreadLists } from '../_list/unread-lists';
import { VERDICT_LABELS } from '../status-badge';
import { correctAction } from './actions';
import { nameOn, recordValues } from './names';
import { Panel, Panels } from './panel';

/** For a request that ABC did not find: what was typed, who may have been meant, and a way to put it right. */
export async function Correction({
  attempt,
  settings,
}: {
  attempt: Attempt;
  settings: Settings;
}): Promise<ReactNode> {
  const { id } = attempt;
  const typed = typedIn(attempt);
  const matches = await findNearMatches(typed);
  const facts = [
    { label: 'First name', value: typed.firstName ?? null },
    { label: 'Email', value: typed.email },
    { label: 'Phone', value: typed.phone ? readablePhone(typed.phone) : null },
    { label: 'Club', value: clubName(settings, typed.club) },
  ];
  return (
    <>
      <Card
        title="Near matches"
        description="Only staff see these. Anyone can fill in the form, so be sure that it was them."
      >
        <Panels>
          <Panel isReference title="What they typed" facts={facts} />
          {matches.map((match) => (
            <Match key={keyOf(match.record.member)} id={id} match={match} typed={typed} settings={settings} />
          ))}
          {matches.length === 0 && (
            <p className="p-3 text-muted">
              No gym member has a similar email or the same phone. Search for their name, or look them up in
              ABC. <UnreadLists settings={settings} />
            </p>
          )}
        </Panels>
      </Card>
      <Card
        title="Correct their request"
        description="ABC is asked again, and they are enrolled if they qualify."
      >
        <ActionForm action={correctAction} values={{ id }} submit="Correct and check" variant="secondary">
          <div className="grid items-end gap-3 md:grid-cols-3">
            <TextField
              name="email"
              label="Email"
              type="email"
              defaultValue={typed.email}
              autoComplete="off"
              required
            />
            <SelectField name="club" label="Club" defaultValue={typed.club} required>
              <ClubOptions clubs={settings.clubs} />
            </SelectField>
            <TextField
              name="first_name"
              label="First name (optional)"
              defaultValue={typed.firstName}
              autoComplete="off"
            />
          </div>
        </ActionForm>
      </Card>
    </>
  );
}

type MatchProps = { id: number; match: NearMatch; typed: Typed; settings: Settings };

function Match({ id, match: { record, why, holds }, typed, settings }: MatchProps): ReactNode {
  const { member } = record;
  const { email, firstName = '' } = member;
  return (
    <Panel
      title={why.join(' · ')}
      facts={[
        ...recordFacts(record, settings, typed).filter(({ label }) => label !== 'Agreement'),
        {
          label: 'Membership',
          value: holds ? 'Has it already' : VERDICT_LABELS[judge(member, settings).verdict],
        },
      ]}
      actions={
        email ? (
          <ActionButton
            action={correctAction}
            values={{ id, ...recordValues(member), email, first_name: firstName }}
            aria-label={`This is them: ${nameOn(member)}`}
          >
            This is them
          </ActionButton>
        ) : (
          <p className="text-muted">If this is them, add their email in ABC and check again.</p>
        )
      }
    />
  );
}
