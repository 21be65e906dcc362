import { config, isLocked } from '@/lib/platform/config';
import { faultIn } from '@/lib/platform/config/parse';
import { STORABLE, type Storable, type Stored } from '@/lib/platform/config/storable';
import { fieldFaults } from '@/lib/values/field-faults';

/** A form's fields by name. */
export type Typed = Partial<Record<string, string>>;

const LONGEST_VALUE = 1000;

/** The values to store. A locked one is left out, and so is a blank secret, which keeps the one that is saved. */
export function readVariables(typed: Typed, required: Storable[], optional: Storable[] = []): Stored {
  const values: Stored = {};
  const faults: Record<string, string> = {};
  for (const name of [...required, ...optional].filter((each) => !isLocked(each))) {
    const { label, isSecret } = STORABLE[name];
    // A pasted key often brings a space along, but a password may really end in one.
    const text = (name === 'MBO_PASSWORD' ? typed[name] : typed[name]?.trim()) ?? '';
    if (!text && isSecret && config()[name]) continue;
    const fault = text ? faultOf(name, text) : required.includes(name) && 'is needed';
    if (fault) faults[name] = `${label} ${fault}.`;
    else values[name] = text || undefined;
  }
  if (Object.keys(faults).length > 0) throw fieldFaults(faults);
  return values;
}

function faultOf(name: Storable, text: string): string | undefined {
  if (text.length > LONGEST_VALUE) return `must be at most ${LONGEST_VALUE} characters`;
  return /\p{Cc}/u.test(text) ? 'must be on one line' : faultIn(name, text);
}
