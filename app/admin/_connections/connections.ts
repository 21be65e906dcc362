import { AbcFields } from './abc-fields';
import { AddressFields } from './address-fields';
import { MailFields } from './mail-fields';
import { MindbodyFields } from './mindbody-fields';

/** What the wizard and Settings both show of each connection. */
export const CONNECTIONS = {
  address: {
    title: 'Public address',
    description: 'Where members and staff reach the bridge. Links in emails start with it.',
    variables: ['APP_URL'],
    Fields: AddressFields,
  },
  abc: {
    title: 'ABC',
    description: 'ABC Financial gives you these with API access to your clubs and their members.',
    variables: ['ABC_APP_ID', 'ABC_APP_KEY'],
    Fields: AbcFields,
  },
  mindbody: {
    title: 'Mindbody',
    description: 'The key is yours, and the studio’s owner lets it into their site.',
    variables: ['MBO_SITE_ID', 'MBO_API_KEY', 'MBO_USERNAME', 'MBO_PASSWORD', 'MBO_PAYMENT', 'MBO_TIME_ZONE'],
    Fields: MindbodyFields,
  },
  mail: {
    title: 'Mail',
    description:
      'Your mail provider’s SMTP server sends alerts, and emails to members. Saving sends you a test message.',
    variables: ['SMTP_URL', 'ERROR_NOTIFIER_FROM'],
    Fields: MailFields,
  },
} as const;

export type ConnectionName = keyof typeof CONNECTIONS;
