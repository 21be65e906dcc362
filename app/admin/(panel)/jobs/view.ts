import type { WorkState } from '@/lib/staff/overview/work';
import { hrefWith } from '../_shell/parameters';

/** What the address chooses: which work is shown, and the page of each of the three lists. */
export type View = { show: WorkState; page: number; mail: number; audit: number };

export function jobsHref(view: View, change: Partial<View>): string {
  return hrefWith('/admin/jobs', { ...view, ...change });
}
