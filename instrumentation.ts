const RETRY_MS = 500;

/** Next.js calls this once, before the web server takes a request. If it throws, every request fails until a restart. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== 'nodejs') return;
  const { followStoredVariables } = await import('@/lib/platform/secrets/stored-variables');
  const { log } = await import('@/lib/platform/log');
  for (;;) {
    try {
      return void (await followStoredVariables());
    } catch (err) {
      log().warn({ err }, 'the web server waits for the database');
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS).unref());
    }
  }
}
