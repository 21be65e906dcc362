import type { Call } from './types';

export function queryValues(call: Call, name: string): string[] {
  return [call.query[name] ?? []].flat();
}

export function queryValue(call: Call, name: string): string | undefined {
  return queryValues(call, name)[0];
}

export function positiveInteger(call: Call, name: string, fallback: number): number {
  const value = Number(queryValue(call, name));
  return Number.isInteger(value) && value > 0 ? value : fallback;
}
