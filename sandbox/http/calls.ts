import type { Call, VendorName } from './types';

export class CallLog {
  /** Oldest first. A call is listed as it arrives, before it is answered. */
  readonly list: Call[] = [];
  /** How many calls the list keeps. Counts cover every call regardless. */
  limit = Number.POSITIVE_INFINITY;
  private readonly counts = new Map<string, number>();

  record(call: Call): void {
    this.list.push(call);
    if (this.list.length > this.limit) this.list.splice(0, this.list.length - this.limit);
    for (const key of [call.vendor, `${call.vendor} ${call.endpoint}`]) {
      this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    }
  }

  count(vendor: VendorName, endpoint?: string): number {
    return this.counts.get(endpoint ? `${vendor} ${endpoint}` : vendor) ?? 0;
  }

  clear(): void {
    this.list.length = 0;
    this.counts.clear();
  }

  snapshot(): Record<string, number> {
    return Object.fromEntries(this.counts);
  }

  restore(counts: Record<string, number>): void {
    for (const [key, count] of Object.entries(counts)) this.counts.set(key, count);
  }
}
