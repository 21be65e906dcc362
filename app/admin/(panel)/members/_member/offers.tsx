import { Merge } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { type ButtonLook, LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { personPath } from '@/lib/platform/links';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { NextStep, Offer } from '@/lib/staff/desk/next-step';
import type { Today } from '@/lib/staff/desk/today';
import { adminOffers } from './admin-offers';
import { staffOffers } from './staff-offers';

export type Offered = Pick<ComponentProps<typeof ActionButton>, 'action' | 'confirm' | 'values'> & {
  label: string;
  icon?: ReactNode;
};

/** Those that make no sense for this member are left out, or are false or null. */
export type Offers = Partial<Record<Offer, Offered | false | null>>;

// These answer what the top of the page says, and mean nothing away from it.
const ONLY_AS_NEXT_STEP: Offer[] = ['retry', 'dismiss', 'enroll'];

export function offersFor(file: MemberFile, today: Today, admin: boolean): Offers {
  return { ...staffOffers(file, today), ...(admin && adminOffers(file, today)) };
}

export function OfferButton({ offer, ...look }: { offer: Offers[Offer] } & ButtonLook): ReactNode {
  if (!offer) return null;
  const { label, icon, ...rest } = offer;
  return (
    <ActionButton {...rest} {...look}>
      {icon}
      {label}
    </ActionButton>
  );
}

/** What can be done besides the next step. */
export function OtherOffers({
  file,
  offers,
  step,
}: {
  file: MemberFile;
  offers: Offers;
  step: NextStep;
}): ReactNode {
  const shown = [step.offer, ...(step.instead ?? []), ...ONLY_AS_NEXT_STEP];
  const others = Object.entries(offers).flatMap(([name, offer]) =>
    offer && !shown.includes(name as Offer) ? offer : [],
  );
  const buttons = (danger: boolean): ReactNode =>
    others
      .filter(({ confirm }) => Boolean(confirm?.danger) === danger)
      .map((offer) => (
        <OfferButton
          key={offer.label}
          offer={offer}
          className={`justify-start ${danger ? 'text-danger!' : ''}`}
        />
      ));
  const joinable = file.records.length > 0 && file.person;
  if (others.length === 0 && !joinable) return null;
  return (
    <Card title="Actions">
      <div className="grid gap-2">
        {buttons(false)}
        {joinable && (
          <LinkButton href={`${personPath(joinable.id)}/join`} className="justify-start">
            <Merge />
            Join with another member
          </LinkButton>
        )}
        {buttons(true)}
      </div>
    </Card>
  );
}
