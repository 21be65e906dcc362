// Shared by the browser's form and the server.

export const MAX_UPLOAD_BYTES = 2 * 1024 ** 3;
export const TOO_LARGE = 'This file is over 2 GB: restore it with the command "gym-bridge restore".';

/** Sent by /up, so that the form can tell the restarted server from the one that is about to stop. */
export const STARTED_HEADER = 'x-started-at';

/** Holds `key=…`, encoded as in a URL. In the address itself, a proxy would log it. */
export const KEY_HEADER = 'x-recovery-key';
