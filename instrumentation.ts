/** Next.js calls this once, before the web server takes a request. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== 'nodejs') return;
  const { followStoredVariables } = await import('@/lib/platform/secrets/stored-variables');
  await followStoredVariables();
}
