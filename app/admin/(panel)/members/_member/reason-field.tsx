import type { ReactNode } from 'react';
import { TextAreaField } from '@/app/_components/fields';
import { LONGEST_NOTE } from '@/lib/staff/desk/act-on';

export function ReasonField(): ReactNode {
  return (
    <TextAreaField name="reason" label="Reason" hint="Only staff see it." maxLength={LONGEST_NOTE} required />
  );
}
