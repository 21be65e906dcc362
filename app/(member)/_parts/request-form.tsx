import type { ReactNode } from 'react';
import { ClubOptions } from '@/app/_components/club-options';
import { ErrorSummary } from '@/app/_components/error-summary';
import { SelectField, TextField } from '@/app/_components/fields';
import type { Draft } from '@/lib/members/intake/form-draft';
import { FIELDS, type Field } from '@/lib/members/intake/parse-submission';
import { FORM_POST_PATH } from '@/lib/members/intake/paths';
import { formName } from '@/lib/members/intake/read-body';
import type { Settings } from '@/lib/platform/settings';
import { PostForm } from './post-form';
import { PrivacyLine } from './privacy-line';

type Control = { id: string; name: string; defaultValue?: string; error?: string };

export function RequestForm({ current, answers, faults = {} }: Draft & { current: Settings }): ReactNode {
  const { clubs } = current;
  const control = (field: Field): Control => ({
    id: field,
    name: formName(field),
    defaultValue: answers[field],
    error: faults[field],
  });
  const errors = faults.body
    ? [{ message: faults.body }]
    : FIELDS.flatMap((field) => (faults[field] ? [{ field, message: faults[field] }] : []));

  return (
    <PostForm action={FORM_POST_PATH} submit="Get my free membership">
      <ErrorSummary title="There is a problem" errors={errors} />
      <SelectField {...control('club')} label="Your club" required>
        {clubs.length > 1 && <option value="">Choose your club</option>}
        <ClubOptions clubs={clubs} />
      </SelectField>
      <TextField
        {...control('email')}
        label="Email"
        hint="The one that the gym has for you."
        type="email"
        autoComplete="email"
        autoCapitalize="none"
        spellCheck={false}
        required
      />
      <TextField {...control('phone')} label="Phone number" type="tel" autoComplete="tel" required />
      <TextField
        {...control('first_name')}
        label="First name (optional)"
        hint="Give it if your family shares this email."
        autoComplete="given-name"
        spellCheck={false}
      />
      <PrivacyLine current={current} />
    </PostForm>
  );
}
