import type { Db } from '@/lib/platform/db';

const MOST_AGREEMENTS = 5;

/** Of these emails, those such as none@none.com that are on more than five agreements. */
export async function placeholderEmails(tx: Db, emails: string[]): Promise<string[]> {
  if (emails.length === 0) return [];
  const rows = await tx.$queryRaw<{ email: string }[]>`
    SELECT email FROM abc_records WHERE email = ANY(${[...new Set(emails)]}::text[])
    GROUP BY email HAVING count(DISTINCT agreement) > ${MOST_AGREEMENTS}`;
  return rows.map(({ email }) => email);
}

export async function placeholderPhones(tx: Db, phones: string[]): Promise<string[]> {
  if (phones.length === 0) return [];
  const rows = await tx.$queryRaw<{ phone: string }[]>`
    SELECT phone FROM abc_records, unnest(phones) AS phone WHERE phone = ANY(${[...new Set(phones)]}::text[])
    GROUP BY phone HAVING count(DISTINCT agreement) > ${MOST_AGREEMENTS}`;
  return rows.map(({ phone }) => phone);
}
