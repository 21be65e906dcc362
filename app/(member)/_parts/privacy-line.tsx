import type { ReactNode } from 'react';
import { brandOf } from '@/lib/members/brand';
import type { Settings } from '@/lib/platform/settings';

export function PrivacyLine({ current }: { current: Settings }): ReactNode {
  return <p className="text-sm text-muted">{brandOf(current).privacyLine}</p>;
}
