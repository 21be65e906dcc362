import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import type { Difference } from '@/lib/members/people/client-marks';
import { knownContracts, plansHolding } from '@/lib/members/reconcile/plan-contracts';
import { plansOf } from '@/lib/platform/settings/plans';
import { isEnrolled } from '@/lib/staff/desk/allowed';
import { describeCover, type Fact } from '@/lib/staff/desk/facts';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { Today } from '@/lib/staff/desk/today';
import { fullName } from '@/lib/vendors/abc/member';
import { OwnClient } from './own-client';
import { Facts } from './panel';

export async function MindbodyCard({ file, today }: { file: MemberFile; today: Today }): Promise<ReactNode> {
  const { person, attempts, member, settings } = file;
  if (!person?.clientId)
    return (
      <Card title="In Mindbody">
        <p className="text-muted">
          The bridge has no client for them. One is found or added when they are enrolled.
        </p>
      </Card>
    );

  const { clientId, clientNameDigest, clientEmailDigest, contractId, holding, rows, rowsReadAt } = person;
  const plans = plansOf(settings);
  const [plan] =
    contractId && holding === 'held' ? plansHolding(contractId, plans, await knownContracts()) : [];
  const cover = rows.length > 0 ? describeCover(rows, today.day) : null;
  const held = {
    none: 'None',
    buying: 'May have been bought',
    removed: 'Ended or deleted by the studio',
    ending: 'Being ended',
    held: [plan?.contract ?? 'Held', cover].filter(Boolean).join(': '),
  };
  // Mindbody's name and email are not kept, only whether they are ABC's.
  const compared = (label: string, field: Difference, isKnown: unknown): Fact[] => {
    const differs = today.outdated.includes(field);
    return isKnown
      ? [{ label, value: differs ? `Not the ${field} in ABC` : 'The same as in ABC', differs }]
      : [];
  };
  const enrolledAt = !cover && attempts.find(isEnrolled)?.enrolledAt;

  return (
    <OwnClient
      // What was read live is dropped once the bridge has changed or read the client.
      key={[clientId, clientNameDigest, clientEmailDigest, holding, rowsReadAt?.getTime()].join()}
      url={`/admin/api/members/person/${person.id}/client`}
    >
      <Facts
        facts={[
          ...compared('Name', 'name', clientNameDigest && member && fullName(member)),
          ...compared('Email', 'email', clientEmailDigest && member?.email),
          { label: 'Contract', value: held[holding] },
          ...(plan && plans.length > 1 ? [{ label: 'Plan', value: plan.name }] : []),
          { label: 'Mindbody id', value: clientId },
        ]}
        more={[['Enrolled since', enrolledAt && <LocalTime value={enrolledAt} format="date" />]]}
      />
    </OwnClient>
  );
}
