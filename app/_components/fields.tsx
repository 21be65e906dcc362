'use client';

import { type ComponentProps, createContext, type ReactNode, use } from 'react';

/** Inside an ActionForm, fields find their own error by name, and get ids that no other form has. */
export const FormContext = createContext({ idPrefix: '', errors: {} as Record<string, string> });

type FieldProps = { name: string; label: ReactNode; hint?: ReactNode; error?: string };
export type Control<Tag extends 'input' | 'select' | 'textarea'> = FieldProps & ComponentProps<Tag>;

export function useField<Props extends FieldProps & { id?: string }>({ label, hint, error, ...rest }: Props) {
  const form = use(FormContext);
  const id = rest.id ?? `${form.idPrefix}${rest.name}`;
  const fault = error ?? form.errors[rest.name];
  const describedBy = [hint && `${id}-hint`, fault && `${id}-error`].filter(Boolean).join(' ');
  return {
    control: {
      ...rest,
      id,
      'aria-invalid': fault ? true : undefined,
      'aria-describedby': describedBy || undefined,
    },
    caption: (
      <div className="min-w-0 space-y-0.5">
        <label htmlFor={id} className="block font-medium">
          {label}
        </label>
        {hint && (
          <div id={`${id}-hint`} className="text-[0.93em] text-muted">
            {hint}
          </div>
        )}
        {fault && (
          <p id={`${id}-error`} className="font-medium text-danger">
            {fault}
          </p>
        )}
      </div>
    ),
  };
}

export function TextField({ className = '', ...props }: Control<'input'>): ReactNode {
  const { control, caption } = useField(props);
  return (
    <div className="space-y-1.5">
      {caption}
      <input className={`control ${className}`} {...control} />
    </div>
  );
}

export function TextAreaField({ className = '', ...props }: Control<'textarea'>): ReactNode {
  const { control, caption } = useField(props);
  return (
    <div className="space-y-1.5">
      {caption}
      <textarea rows={3} className={`control ${className}`} {...control} />
    </div>
  );
}

/** Its children are the options. */
export function SelectField({ className = '', ...props }: Control<'select'>): ReactNode {
  const { control, caption } = useField(props);
  return (
    <div className="space-y-1.5">
      {caption}
      <select className={`control ${className}`} {...control} />
    </div>
  );
}

/** A checkbox, or with `type="radio"` and an `id` of its own, one of several choices. */
export function CheckboxField(props: Control<'input'>): ReactNode {
  const { control, caption } = useField(props);
  return (
    <div className="flex gap-2.5">
      <input type="checkbox" className="mt-0.5 size-4 shrink-0 accent-accent" {...control} />
      {caption}
    </div>
  );
}
