import { once } from 'node:events';
import { globSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import S3rver from '@20minutes/s3rver';
import { workFolder } from './processes';

const STORED = '._S3rver_object';

/** An S3 server on loopback with one bucket, which checks signatures. While `down` is set it answers 503. */
export async function startStorage() {
  const directory = workFolder();
  const s3 = new S3rver({
    directory,
    silent: true,
    vhostBuckets: false,
    configureBuckets: [{ name: 'gym' }],
  });
  await s3.configureBuckets();
  const handle = s3.callback();
  const server = createServer((request, response) =>
    storage.down ? response.writeHead(503).end() : handle(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const keys = { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER', region: 'us-east-1' };
  const storage = {
    down: false,
    destination: { ...keys, endpoint, bucket: 'gym', folder: 'bridge' },
    names: () =>
      globSync(`**/*${STORED}`, { cwd: `${directory}/gym` })
        .map((file) => file.replace(STORED, ''))
        .sort(),
    read: (name) => readFileSync(`${directory}/gym/${name}${STORED}`),
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
  return storage;
}
