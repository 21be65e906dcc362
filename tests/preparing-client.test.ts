import { afterEach, beforeEach, expect, test } from 'vitest';
import { PreparingClient } from '@/lib/db/preparing-client';
import { createDatabase } from './support/database';

let client;
beforeEach(async () => {
  client = new PreparingClient(await createDatabase());
  await client.connect();
});
afterEach(() => client.end());

const LIST = 'TABLE pg_prepared_statements';
const prepared = async () => (await client.query(LIST)).rows.map((row) => row.statement);

test('a statement is prepared once, however it is passed, and gives each call its own answer', async () => {
  const text = 'SELECT $1::int + 1 AS next';
  expect((await client.query(text, [1])).rows).toEqual([{ next: 2 }]);
  expect((await client.query({ text, values: [2] })).rows).toEqual([{ next: 3 }]);
  expect(await prepared()).toEqual([text]);
});

test('a page, a batch and a script are not prepared', async () => {
  const list = Array.from({ length: 30 }, (_, n) => n + 1);
  await client.query('SELECT oid FROM pg_class ORDER BY oid LIMIT $1', [5]);
  await client.query(`SELECT 1 IN (${list.map((n) => `$${n}`)})`, list);
  await client.query('SELECT 1 = ANY($1)', [list]);
  await client.query('SELECT 1; SELECT 2');
  expect(await prepared()).toEqual([]);
});

test('a connection holds only so many', async () => {
  for (let n = 0; n < 200; n++) expect((await client.query(`SELECT ${n} AS n`)).rows).toEqual([{ n }]);
  expect(await prepared()).toHaveLength(150);
});
