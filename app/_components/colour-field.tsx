'use client';

import { type ReactNode, useState } from 'react';
import { parseColour } from '@/lib/values/colour';
import { type Control, useField } from './fields';

/** A colour's code, which may be left blank, beside the browser's own picker. */
export function ColourField({
  defaultValue,
  ...props
}: Control<'input'> & { defaultValue: string }): ReactNode {
  const { control, caption } = useField(props);
  const [text, setText] = useState(defaultValue);
  return (
    <div className="space-y-1.5">
      {caption}
      <div className="flex gap-2">
        <input
          {...control}
          className="control max-w-32"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <input
          type="color"
          aria-label="Pick a colour"
          disabled={control.disabled}
          className="control h-auto w-12 cursor-pointer p-1"
          value={parseColour(text) ?? '#4f39f6'}
          onChange={({ target }) => setText(target.value)}
        />
      </div>
    </div>
  );
}
