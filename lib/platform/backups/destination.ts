import { z } from 'zod';
import { db } from '@/lib/platform/db';
import { unseal } from '@/lib/platform/secrets/seal';

/** The key of the setting, and the purpose of its seal. */
export const DESTINATION = 'backupDestination';

const typed = z.string('Fill in every field.').trim().max(300, 'Use at most 300 characters.');

/** Where off-site copies go. Each message is shown beside its field. */
export const destinationSchema = z.object({
  endpoint: typed
    .refine(isEndpoint, 'Enter the storage’s address without the bucket, such as https://s3.example.com.')
    .transform((url) => new URL(url).origin + new URL(url).pathname.replace(/\/+$/, '')),
  bucket: typed.regex(/^\w[\w.-]*$/, 'Enter the bucket’s name.'),
  region: typed
    .regex(/^[\w-]*$/, 'Enter a region such as us-east-1.')
    .transform((region) => region || 'us-east-1'),
  folder: typed
    .transform((folder) => folder.replace(/^\/+|\/+$/g, ''))
    .pipe(
      z
        .string()
        .regex(
          /^([\w-][\w.-]*(\/[\w-][\w.-]*)*)?$/,
          'Use letters, digits, dots, dashes and / in the folder.',
        ),
    ),
  accessKeyId: typed.regex(/^[!-~]+$/, 'Enter the access key ID.'),
  secretAccessKey: typed.min(1, 'Enter the secret access key.'),
});

export type Destination = z.infer<typeof destinationSchema>;

/** `unreadable` if it was stored under another APP_SECRET. */
export async function storedDestination(): Promise<Destination | 'unreadable' | undefined> {
  const row = await db().setting.findUnique({ where: { key: DESTINATION } });
  return row ? (unseal<Destination>(DESTINATION, String(row.value)) ?? 'unreadable') : undefined;
}

function isEndpoint(text: string): boolean {
  const url = URL.parse(text);
  return !!url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash);
}
