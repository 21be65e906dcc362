import { z } from 'zod';

export type Query = Promise<Record<string, string | string[] | undefined>>;

/** Anything that is not a page is the first. */
export const pageNumber = z.coerce.number().int().min(1).max(1_000_000).catch(1);
