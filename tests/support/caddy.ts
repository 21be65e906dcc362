import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../cli/paths';
import { freePort, workFolder } from './processes';

export const hasCaddy = spawnSync('caddy', ['version']).status === 0;

/**
 * A real Caddy with the project's Caddyfile, for the domain `localhost`. It listens on loopback alone,
 * signs its own certificate, and leaves the machine's trust store as it is.
 */
export async function startCaddy(httpsPort, bridgePort) {
  const folder = workFolder();
  const httpPort = await freePort();
  const options = [
    'admin off',
    'local_certs',
    'skip_install_trust',
    'default_bind 127.0.0.1',
    `http_port ${httpPort}`,
    `https_port ${httpsPort}`,
  ];
  const imported = `import "${path.join(packageRoot, 'Caddyfile')}"`;
  writeFileSync(path.join(folder, 'Caddyfile'), ['{', ...options, '}', imported].join('\n'));
  const caddy = spawn('caddy', ['run'], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      DOMAIN: 'localhost',
      BRIDGE_ADDRESS: `127.0.0.1:${bridgePort}`,
    },
  });
  const exited = once(caddy, 'close');
  let log = '';
  await new Promise((resolve, reject) => {
    caddy.stderr.on('data', (text) => {
      log += text;
      if (log.includes('certificate obtained successfully')) resolve();
    });
    exited.then(() => reject(new Error(`Caddy ended early:\n${log}`)));
  });
  return {
    plainUrl: `http://localhost:${httpPort}`,
    stop: () => caddy.kill() && exited,
  };
}
