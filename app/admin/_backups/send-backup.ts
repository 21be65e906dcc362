import { KEY_HEADER, MAX_UPLOAD_BYTES, STARTED_HEADER, TOO_LARGE } from '@/lib/platform/backups/upload';

const ASK_EVERY_MS = 500;
const RESTART_LIMIT_MS = 3 * 60_000;
const NO_ANSWER =
  'The bridge did not answer. It may still be restoring: wait a few minutes and reload this page, then try again.';

/** Resolves with the time of the backup once it is restored. Not by fetch, which reports no progress. */
export function sendBackup(
  action: string,
  file: File,
  key: string,
  onProgress: (fraction: number) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    if (!file.name) throw new Error('Choose a backup file.');
    if (file.size > MAX_UPLOAD_BYTES) throw new Error(TOO_LARGE);
    const request = new XMLHttpRequest();
    request.open('POST', action);
    request.responseType = 'json';
    request.setRequestHeader('content-type', 'application/octet-stream');
    request.setRequestHeader(KEY_HEADER, `${new URLSearchParams({ key })}`);
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () => {
      const { createdAt, error } = request.response ?? {};
      if (createdAt) resolve(createdAt);
      else if (request.status === 413)
        reject(new Error('A proxy in front of the bridge refused so large a file.'));
      else reject(new Error(error ?? NO_ANSWER));
    };
    request.send(file);
  });
}

/** When the web server started, or null while it does not answer. */
export function serverStart(): Promise<string | null> {
  return fetch('/up', { cache: 'no-store' }).then(
    (response) => response.headers.get(STARTED_HEADER),
    () => null,
  );
}

export async function waitForRestart(earlierStart: string | null): Promise<void> {
  for (const began = Date.now(); Date.now() - began < RESTART_LIMIT_MS; ) {
    await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
    const start = await serverStart();
    if (start && start !== earlierStart) return;
  }
  throw new Error(
    'The backup is restored, but the bridge has not come back by itself. Start it again, and sign in.',
  );
}
