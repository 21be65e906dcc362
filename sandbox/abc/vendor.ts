import { credentials } from '../credentials';
import { abcErrorInside200, htmlReply } from '../http/replies';
import type { Call, Reply, Vendor } from '../http/types';
import type { Gym } from './gym';
import { memberPage } from './page';
import { select } from './select';
import { toXml } from './xml';

const endpoints = ['clubs', 'members', 'members/personals', 'members/{id}'];

function route(path: string): { clubNumber: string; endpoint: string; memberId: string } {
  const [, clubNumber = '', rest = path] = /^\/rest\/([^/]+)\/(.+?)\/?$/.exec(path) ?? [];
  const memberId = /^members\/(?!personals$)([^/]+)$/.exec(rest)?.[1] ?? '';
  return { clubNumber, endpoint: memberId ? 'members/{id}' : rest, memberId };
}

function answer(gym: Gym, call: Call): Reply {
  const { options } = gym;
  const { clubNumber, endpoint, memberId } = route(new URL(call.url).pathname);
  if (call.method !== 'GET' || !endpoints.includes(endpoint)) return htmlReply(404);
  if (call.headers.app_id !== credentials.ABC_APP_ID || call.headers.app_key !== credentials.ABC_APP_KEY) {
    return { status: 403, body: 'Authentication failed' };
  }
  const club = gym.clubs.get(clubNumber);
  const denied = [endpoint, `${clubNumber}/${endpoint}`].some((name) => options.deniedEndpoints.has(name));
  if (!club || options.deniedClubs.has(clubNumber) || denied) {
    const status = options.notAuthorizedStatus;
    return status === 200 ? abcErrorInside200('Not Authorized') : { status, body: 'Not Authorized' };
  }
  if (endpoint === 'clubs') {
    const status = { message: 'success', count: '1' };
    return {
      status: 200,
      body: { status, request: { clubNumber }, club: { name: club.name, timeZone: options.timeZone } },
    };
  }
  const rows = select(gym, club, call, memberId);
  return typeof rows === 'string' ? abcErrorInside200(rows) : memberPage(call, clubNumber, rows, options);
}

export function abcVendor(gym: Gym): Vendor {
  return {
    name: 'abc',
    endpointOf: (path) => route(path).endpoint,
    answer(call: Call): Reply {
      const reply = answer(gym, call);
      if (typeof reply.body === 'string' || call.headers.accept?.includes('application/json')) return reply;
      return { ...reply, body: toXml(reply.body) };
    },
  };
}
