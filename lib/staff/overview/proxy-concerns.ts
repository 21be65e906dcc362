import { config } from '@/lib/platform/config';
import { isForwardedTo } from '@/lib/platform/http/forwarding';
import type { Concern } from './concern';

export function proxyConcerns(): Concern[] {
  if (config().TRUSTED_PROXY_HOPS > 0 || !isForwardedTo()) return [];
  return [
    {
      key: 'untrusted_proxy',
      tone: 'warning',
      title: 'Requests arrive through a proxy that the bridge does not trust',
      meaning:
        'All its visitors count as one, so a few busy minutes can close the form to every member, and sign-in to new browsers.',
      remedy:
        'Ask whoever hosts the bridge to set TRUSTED_PROXY_HOPS to the number of proxies in front of it, usually 1, and restart it. If there is none, leave it at 0: this notice goes after a day.',
    },
  ];
}
