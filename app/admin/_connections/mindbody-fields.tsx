import type { ReactNode } from 'react';
import { SelectField } from '@/app/_components/fields';
import { Folded } from '@/app/_components/folded';
import { VariableLock } from '@/app/_components/variable-lock';
import { config, isLocked } from '@/lib/platform/config';
import { STORABLE } from '@/lib/platform/config/storable';
import { VariableField } from './variable-field';

export function MindbodyFields(): ReactNode {
  const { MBO_STATIC_TOKEN, MBO_PAYMENT, MBO_TIME_ZONE } = config();
  return (
    <>
      <VariableField name="MBO_SITE_ID" hint="The studio’s number in Mindbody." className="max-w-40" />
      <VariableField name="MBO_API_KEY" hint="From your Mindbody developer account." />
      {MBO_STATIC_TOKEN ? (
        <VariableLock variable="MBO_STATIC_TOKEN" />
      ) : (
        <>
          <VariableField
            name="MBO_USERNAME"
            hint="A login at the studio for the bridge alone, allowed to view, add and edit clients, and to sell and terminate contracts."
          />
          <VariableField name="MBO_PASSWORD" />
        </>
      )}
      <Folded summary="Rarely needed" open={MBO_PAYMENT !== 'card' || Boolean(MBO_TIME_ZONE)}>
        <SelectField
          name="MBO_PAYMENT"
          label={STORABLE.MBO_PAYMENT.label}
          hint={
            isLocked('MBO_PAYMENT') ? (
              <VariableLock variable="MBO_PAYMENT" />
            ) : (
              'Choose account credit if Mindbody refuses the card.'
            )
          }
          disabled={isLocked('MBO_PAYMENT')}
          defaultValue={MBO_PAYMENT === 'card' ? '' : MBO_PAYMENT}
          key={MBO_PAYMENT}
        >
          <option value="">A placeholder card</option>
          <option value="account_credit">Account credit</option>
        </SelectField>
        <VariableField name="MBO_TIME_ZONE" hint="Such as America/New_York. If blank, Mindbody is asked." />
      </Folded>
    </>
  );
}
