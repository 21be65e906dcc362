import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { workFolder } from './processes';

export const NO_OPENSSL = 'OpenSSL is not installed: apt-get install openssl';

/** A certificate that is its own authority, made for the name localhost. Null without OpenSSL. */
export function makeCertificate() {
  const [certFile, keyFile] = ['ca.crt', 'ca.key'].map((name) => path.join(workFolder(), name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
  const { error } = spawnSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile], {
    stdio: 'ignore',
  });
  return error ? null : { certFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
}
