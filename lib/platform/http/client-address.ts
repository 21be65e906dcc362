import ipaddr from 'ipaddr.js';
import { config } from '@/lib/platform/config';

/** The launcher overwrites this header with the socket's address, so a visitor cannot forge it. */
export const PEER_HEADER = 'x-gym-bridge-peer';

/** Whom to count a request against: an IPv4 address, or the /64 that one IPv6 subscriber is given. */
export function clientAddress(headers: Headers): string {
  const hops = config().TRUSTED_PROXY_HOPS;
  // Each trusted proxy appends one entry. Anything further left is the visitor's own claim.
  const forwarded = hops > 0 ? headers.get('x-forwarded-for')?.split(',').at(-hops) : undefined;
  return subscriber(forwarded) ?? subscriber(headers.get(PEER_HEADER)) ?? 'unknown';
}

function subscriber(text: string | null | undefined): string | undefined {
  // Some proxies add the port.
  const bare = text?.trim().replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  if (!bare || !ipaddr.isValid(bare)) return undefined;
  const address = ipaddr.process(bare);
  if (address instanceof ipaddr.IPv4) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`;
}
