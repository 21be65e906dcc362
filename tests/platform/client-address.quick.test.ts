import { expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { clientAddress, PEER_HEADER } from '@/lib/platform/http/client-address';

test.each([
  // hops, socket, X-Forwarded-For, expected
  [0, '203.0.113.7', '198.51.100.1', '203.0.113.7'],
  [0, '::ffff:203.0.113.7', '', '203.0.113.7'],
  [0, '2001:db8:1:2:aaaa:bbbb:cccc:dddd', '', '2001:db8:1:2::/64'],
  [0, '2001:DB8:1:2::1', '', '2001:db8:1:2::/64'],
  [0, 'fe80::1%eth0', '', 'fe80::/64'],
  [0, '', '198.51.100.1', 'unknown'],
  [1, '10.0.0.1', 'forged, 192.0.2.9, 203.0.113.7', '203.0.113.7'],
  [2, '10.0.0.1', '192.0.2.9, 203.0.113.7, 10.0.0.2', '203.0.113.7'],
  [1, '10.0.0.1', '203.0.113.7:51234', '203.0.113.7'],
  [1, '10.0.0.1', '[2001:db8:1:2::9]:51234', '2001:db8:1:2::/64'],
  [2, '10.0.0.1', '192.0.2.9', '10.0.0.1'],
  [1, '10.0.0.1', 'not an address', '10.0.0.1'],
  [1, '10.0.0.1', '', '10.0.0.1'],
])(
  'with %i trusted proxies, socket "%s" and forwarded "%s" count as %s',
  (hops, peer, forwarded, expected) => {
    configure({ TRUSTED_PROXY_HOPS: String(hops) });
    expect(clientAddress(new Headers({ [PEER_HEADER]: peer, 'x-forwarded-for': forwarded }))).toBe(expected);
  },
);
