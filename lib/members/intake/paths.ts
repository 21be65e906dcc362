export const API_PATH = '/api/v1/intakes';

/** Gyms' websites post here through the snippet, so it can never move. */
export const FORM_POST_PATH = '/api/v1/intakes/form';

export const CONFIRM_POST_PATH = '/api/v1/intakes/confirm';

export const confirmPath = (token: string): string => `/confirm/${encodeURIComponent(token)}`;

export const CHECK_EMAIL_PATH = '/check-email';
