import { z } from 'zod';
import { UserError } from '@/lib/values/errors';

const TIMEOUT_MS = 3000;

const date = z.string().nullable();

const stateSchema = z.object({
  members: z.array(
    z.object({
      club: z.string(),
      email: z.string(),
      firstName: z.string(),
      lastName: z.string(),
      expect: z.string(),
    }),
  ),
  cast: z.array(
    z.object({
      id: z.string(),
      club: z.string(),
      name: z.string(),
      email: z.string(),
      terms: z.string().nullable(),
      changes: z.array(z.string()),
    }),
  ),
  clientCount: z.number(),
  clients: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      email: z.string(),
      active: z.boolean(),
      passwordResets: z.number(),
      contracts: z.array(
        z.object({ id: z.number(), name: z.string(), startDate: date, endDate: date, terminationDate: date }),
      ),
    }),
  ),
  mail: z.array(
    z.object({
      id: z.number(),
      to: z.array(z.string()),
      subject: z.string(),
      text: z.string(),
      receivedAt: z.string(),
    }),
  ),
});

export type SandboxState = z.infer<typeof stateSchema>;

/** What the stand-ins hold, newest first. Null if they do not answer. */
export async function readSandbox(url: string): Promise<SandboxState | null> {
  try {
    const response = await fetch(`${url}/state`, {
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return stateSchema.parse(await response.json());
  } catch {
    return null;
  }
}

export async function changeInSandbox(url: string, change: object): Promise<void> {
  const request = {
    method: 'POST',
    body: JSON.stringify(change),
    signal: AbortSignal.timeout(10 * TIMEOUT_MS),
  };
  const response = await fetch(`${url}/cast`, request);
  if (!response.ok) throw new UserError(z.object({ error: z.string() }).parse(await response.json()).error);
}
