// The entry of the web server's thread.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { webBuild } from '../paths';
import { startNext } from './next-server';

const launcher = parentPort as MessagePort;
const built = JSON.parse(readFileSync(path.join(webBuild, '.next', 'required-server-files.json'), 'utf8'));
process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(built.config);

try {
  const server = await startNext(webBuild, workerData, false);
  launcher.postMessage({});
  await once(launcher, 'message');
  await server.stop();
} catch (error) {
  // Next swallows uncaught errors, so this one is passed on by hand.
  launcher.postMessage({ error, code: (error as NodeJS.ErrnoException).code });
}
process.exit();
