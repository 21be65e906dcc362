import { CircleOff, Eraser, LockOpen, ShieldOff } from 'lucide-react';
import { CheckboxField } from '@/app/_components/fields';
import { canEnd, canErase } from '@/lib/staff/desk/allowed';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { Today } from '@/lib/staff/desk/today';
import { endAction, eraseAction, liftBlockAction, removeExemptionAction } from './actions';
import { nameIn, whoIn } from './names';
import type { Offers } from './offers';
import { ReasonField } from './reason-field';

export function adminOffers(file: MemberFile, { isEnding }: Today): Offers {
  const { person, attempts } = file;
  const [who, values] = [nameIn(file), whoIn(file)];
  const holder = !isEnding && attempts.find(canEnd);
  return {
    removeExemption: person?.exemption && {
      label: 'Remove exemption',
      icon: <ShieldOff />,
      action: removeExemptionAction,
      values,
      confirm: {
        title: 'Remove the exemption?',
        body: 'If they do not qualify, the next sweep ends their membership.',
      },
    },
    liftBlock: person?.block && {
      label: 'Lift block',
      icon: <LockOpen />,
      action: liftBlockAction,
      values,
      confirm: { title: `Lift the block on ${who}?`, body: 'They can be enrolled again while they qualify.' },
    },
    end: holder && {
      label: 'End membership',
      icon: <CircleOff />,
      action: endAction,
      values: { id: holder.id },
      confirm: {
        title: `End the membership of ${who}?`,
        body: 'Their contract in Mindbody ends today, for every club that they joined through. This cannot be undone.',
        danger: true,
        fields: (
          <>
            <ReasonField />
            <CheckboxField
              name="block"
              label="Block them from enrolling again"
              hint="Otherwise they can get it back from the form while they qualify. An admin can lift the block."
            />
          </>
        ),
      },
    },
    erase: attempts.every(canErase) && {
      label: 'Erase personal data',
      icon: <Eraser />,
      action: eraseAction,
      values,
      confirm: {
        title: `Erase the personal data of ${who}?`,
        body: `Their name, contact details, ids and notes are removed from the bridge for good, at every club${person?.block ? ', and so is the block' : ''}. The ledger keeps its counts. ABC and Mindbody keep their own records.`,
        danger: true,
      },
    },
  };
}
