/** The variables that an admin can enter in the panel instead. A secret one is encrypted, and never shown again. */
export const STORABLE = {
  APP_URL: { label: 'Public address', isSecret: false },
  ABC_APP_ID: { label: 'App ID', isSecret: true },
  ABC_APP_KEY: { label: 'App key', isSecret: true },
  MBO_SITE_ID: { label: 'Site ID', isSecret: false },
  MBO_API_KEY: { label: 'API key', isSecret: true },
  MBO_USERNAME: { label: 'Staff username', isSecret: true },
  MBO_PASSWORD: { label: 'Staff password', isSecret: true },
  MBO_PAYMENT: { label: 'Payment for the $0 sale', isSecret: false },
  MBO_TIME_ZONE: { label: 'Time zone', isSecret: false },
  SMTP_URL: { label: 'Mail server', isSecret: true },
  ERROR_NOTIFIER_FROM: { label: 'Sender', isSecret: false },
};

export type Storable = keyof typeof STORABLE;
export type Stored = Partial<Record<Storable, string>>;

export const isStorable = (name: string): name is Storable => Object.hasOwn(STORABLE, name);
