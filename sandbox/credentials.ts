/** Fixed and distinctive, so that a test can search logs and tables for a leaked one. */
export const credentials = {
  ABC_APP_ID: 'sandbox-abc-id-7f3a91',
  ABC_APP_KEY: 'sandbox-abc-key-c41d08e2',
  MBO_SITE_ID: '5550101',
  MBO_API_KEY: 'sandbox-mbo-key-9be27a55',
  MBO_USERNAME: 'sandbox-staff-4d62',
  MBO_PASSWORD: 'sandbox-mbo-password-e83f10',
} as const;
