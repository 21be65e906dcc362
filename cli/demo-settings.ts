export const DEMO_ADMIN = { email: 'admin@example.com', password: 'try-gym-bridge' };

/** The panel's settings that match what the sandbox holds. */
export const DEMO_SETTINGS = {
  clubs: [
    { number: '1001', name: 'Downtown' },
    { number: '1002', name: 'Lakeside' },
  ],
  contractName: 'Gym Partner Membership',
  alertRecipients: [DEMO_ADMIN.email],
  studioName: 'Sample Studio',
};

/** The same as variables, for a live-mode bridge that runs against the sandbox. */
export const DEMO_VARIABLES = {
  CLUBS: DEMO_SETTINGS.clubs.map(({ number, name }) => `${number}:${name}`).join(','),
  MBO_CONTRACT_NAME: DEMO_SETTINGS.contractName,
  ERROR_NOTIFIER_RECIPIENTS: DEMO_SETTINGS.alertRecipients.join(','),
};
