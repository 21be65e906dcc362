import pg from 'pg';

const MOST_PREPARED = 150;
// More than this is a batch, whose best plan depends on how large its tables have grown.
const MOST_VALUES = 20;
const ONE_QUERY = /^\s*(WITH|SELECT|INSERT|UPDATE|DELETE)\b[^;]*$/;
// The best plan for a page depends on how common its filter's values are.
const PAGED = /ORDER BY.*LIMIT \$/s;

/** A connection that keeps its statements prepared. For most of ours, planning costs more than running. */
export class PreparingClient extends pg.Client {
  private readonly names = new Map<string, string>();

  // biome-ignore lint/suspicious/noExplicitAny: stands for each of pg's overloads
  override query(query: string | pg.QueryConfig | pg.Submittable, ...rest: unknown[]): any {
    const config = typeof query === 'string' ? { text: query } : query;
    if ('submit' in config || config.name) return Reflect.apply(super.query, this, [query, ...rest]);
    const values = Array.isArray(rest[0]) ? rest[0] : (config.values ?? []);
    const named = {
      ...config,
      name: values.flat().length <= MOST_VALUES ? this.nameOf(config.text) : undefined,
    };
    return Reflect.apply(super.query, this, [named, ...rest]);
  }

  private nameOf(text: string): string | undefined {
    if (!this.names.has(text) && this.names.size < MOST_PREPARED && ONE_QUERY.test(text) && !PAGED.test(text))
      this.names.set(text, `kept-${this.names.size}`);
    return this.names.get(text);
  }
}
