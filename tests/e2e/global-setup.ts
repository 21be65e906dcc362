import { startSuitePostgres } from '../support/postgres';

export default async function provideSuitePostgres() {
  const server = await startSuitePostgres();
  process.env.SUITE_POSTGRES_URL = server.url;
  return server.stop;
}
