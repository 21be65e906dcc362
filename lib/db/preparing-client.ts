import pg from 'pg';

const MOST_PREPARED = 150;
// More than this is a list of values, whose text changes with its length.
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
    const named = { ...config, name: this.nameOf(config.text, values.length) };
    return Reflect.apply(super.query, this, [named, ...rest]);
  }

  private nameOf(text: string, valueCount: number): string | undefined {
    if (!this.names.has(text) && this.names.size < MOST_PREPARED && isWorthPreparing(text, valueCount))
      this.names.set(text, `kept-${this.names.size}`);
    return this.names.get(text);
  }
}

function isWorthPreparing(text: string, valueCount: number): boolean {
  return valueCount <= MOST_VALUES && ONE_QUERY.test(text) && !PAGED.test(text);
}
