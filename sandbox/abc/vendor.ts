import { credentials } from '../credentials';
import { queryValue } from '../http/query';
import { abcErrorInside200, htmlReply } from '../http/replies';
import type { Call, Reply, Vendor } from '../http/types';
import { type Club, fits } from './club';
import type { Gym } from './gym';
import type { Member } from './member';
import { memberPage } from './page';
import { toXml } from './xml';

const endpoints = ['clubs', 'members', 'members/personals', 'members/{id}'];

function route(path: string): { clubNumber: string; endpoint: string; memberId: string } {
  const [, clubNumber = '', rest = path] = /^\/rest\/([^/]+)\/(.+?)\/?$/.exec(path) ?? [];
  const memberId = /^members\/(?!personals$)([^/]+)$/.exec(rest)?.[1] ?? '';
  return { clubNumber, endpoint: memberId ? 'members/{id}' : rest, memberId };
}

/** Read undecoded, because everything after an encoded comma is lost. */
function idsAskedFor(call: Call): string[] | undefined {
  const list = /[?&]memberIds=([^&]+)/.exec(call.url)?.[1];
  return list?.replace(/%2C.*/i, '').split(',');
}

function select(gym: Gym, club: Club, call: Call, ids: string[] | undefined): readonly Member[] {
  const email = call.endpoint === 'members/personals' && queryValue(call, 'email');
  const filter = {
    activeStatus: queryValue(call, 'activeStatus')?.toLowerCase(),
    joinStatus: queryValue(call, 'joinStatus')?.toLowerCase(),
  };
  if (!email && !ids) return club.listing(filter);
  const rows = email ? club.withEmailLike(email) : [...new Set(ids)].flatMap((id) => gym.byId.get(id));
  return rows.filter((member) => club.members.has(member) && fits(member, filter));
}

function answer(gym: Gym, call: Call): Reply {
  const { options } = gym;
  const { clubNumber, endpoint, memberId } = route(new URL(call.url).pathname);
  if (call.method !== 'GET' || !endpoints.includes(endpoint)) return htmlReply(404);
  if (call.headers.app_id !== credentials.ABC_APP_ID || call.headers.app_key !== credentials.ABC_APP_KEY) {
    return { status: 403, body: 'Authentication failed' };
  }
  const club = gym.clubs.get(clubNumber);
  if (!club || options.deniedClubs.has(clubNumber) || options.deniedEndpoints.has(endpoint)) {
    const status = options.notAuthorizedStatus;
    return status === 200 ? abcErrorInside200('Not Authorized') : { status, body: 'Not Authorized' };
  }
  if (endpoint === 'clubs') {
    const status = { message: 'success', count: '1' };
    return {
      status: 200,
      body: { status, request: { clubNumber }, club: { name: club.name, timeZone: 'America/New_York' } },
    };
  }
  const ids = memberId ? [memberId] : idsAskedFor(call);
  if (ids && ids.length > options.maxIdsPerCall) return abcErrorInside200('Too many member ids.');
  return memberPage(call, clubNumber, select(gym, club, call, ids), options);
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
