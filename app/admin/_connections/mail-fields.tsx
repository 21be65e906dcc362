import type { ReactNode } from 'react';
import { SelectField, TextField } from '@/app/_components/fields';
import { config, isLocked } from '@/lib/platform/config';
import { describeServer } from '@/lib/staff/connections/mail-server';
import { KEEP_SAVED, SECRET_INPUT, VariableField } from './variable-field';

export function MailFields(): ReactNode {
  return (
    <>
      {isLocked('SMTP_URL') ? <VariableField name="SMTP_URL" /> : <ServerFields />}
      <VariableField
        name="ERROR_NOTIFIER_FROM"
        hint="An address that your provider lets you send from, such as Example Gym <hello@example.com>."
      />
    </>
  );
}

function ServerFields(): ReactNode {
  const { SMTP_URL } = config();
  const { host, port, encryption } = describeServer(SMTP_URL);
  const placeholder = URL.parse(SMTP_URL ?? '')?.username ? KEEP_SAVED : undefined;
  return (
    <>
      <TextField
        name="host"
        label="Mail server"
        hint="Such as smtp.example.com."
        defaultValue={host}
        spellCheck={false}
      />
      <div className="grid grid-cols-[5rem_minmax(0,1fr)] items-end gap-3">
        <TextField name="port" label="Port" defaultValue={port} inputMode="numeric" />
        <SelectField name="encryption" label="Encryption" defaultValue={encryption} key={encryption}>
          <option value="starttls">STARTTLS (port 587)</option>
          <option value="tls">TLS (port 465)</option>
        </SelectField>
      </div>
      <TextField
        name="username"
        label="Username"
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder}
      />
      <TextField name="password" label="Password" {...SECRET_INPUT} placeholder={placeholder} />
    </>
  );
}
