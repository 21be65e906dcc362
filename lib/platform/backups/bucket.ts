import { createHash } from 'node:crypto';
import { S3mini, S3ServiceError } from 's3mini';
import { codeOf, messageOf, UserError } from '@/lib/values/errors';
import type { Destination } from './destination';

const COPY_TIMEOUT_MS = 20 * 60_000;

const REMEDIES: Record<string, string> = {
  NoSuchBucket: 'It has no bucket of that name: create it there, or correct the name.',
  InvalidAccessKeyId: 'It does not know that access key ID.',
  SignatureDoesNotMatch: 'Check the secret access key and the region.',
  AuthorizationHeaderMalformed: 'Check the region.',
  RequestTimeTooSkewed: 'This server’s clock is wrong.',
};
const OTHER_REMEDY = 'Check that the key may read, write and delete in this bucket.';

/** S3-compatible storage. It is given its address and keys, and looks nowhere else for either. */
export class Bucket {
  private readonly client: S3mini;

  constructor(
    private readonly destination: Destination,
    timeoutMs = COPY_TIMEOUT_MS,
  ) {
    const { endpoint, bucket, region, accessKeyId, secretAccessKey } = destination;
    this.client = new S3mini({
      endpoint: `${endpoint}/${bucket}`,
      region,
      accessKeyId,
      secretAccessKey,
      requestAbortTimeout: timeoutMs,
      // To be able to follow a redirect, fetch would hold the whole upload in memory.
      fetch: (url, init) => fetch(url, { ...init, redirect: 'error', cache: 'no-store' }),
    });
  }

  /** Stores it, and reads it back. */
  put(name: string, contents: Blob): Promise<void> {
    return this.explaining(async () => {
      await (await this.client.putObject(this.keyOf(name), contents)).body?.cancel();
      if ((await digestOf(await this.get(name))) !== (await digestOf(contents.stream()))) {
        throw new UserError(`The copy of ${name} did not read back as it was sent.`);
      }
    });
  }

  get(name: string): Promise<ReadableStream<Uint8Array>> {
    return this.explaining(async () => {
      const response = await this.client.getObjectResponse(this.keyOf(name));
      if (!response?.body) throw new UserError(`The storage does not have ${name}.`);
      return response.body;
    });
  }

  async remove(name: string): Promise<void> {
    await this.explaining(() => this.client.deleteObject(this.keyOf(name)));
  }

  private keyOf(name: string): string {
    return [this.destination.folder, `${name}.enc`].filter(Boolean).join('/');
  }

  private async explaining<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof UserError) throw error;
      const { host } = new URL(this.destination.endpoint);
      if (error instanceof S3ServiceError) {
        const code = /<Code>(\w{1,60})<\/Code>/.exec(error.body ?? '')?.[1] ?? `HTTP ${error.status}`;
        throw new UserError(`${host} refused (${code}). ${REMEDIES[code] ?? OTHER_REMEDY}`);
      }
      const cause = (error as Error).cause ?? error;
      const reason = typeof codeOf(error) === 'string' ? codeOf(error) : messageOf(cause);
      throw new UserError(`Could not reach ${host} (${reason}). Check the storage’s address and region.`);
    }
  }
}

async function digestOf(stream: ReadableStream<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of stream) hash.update(chunk);
  return hash.digest('hex');
}
