import { credentials } from '../credentials';
import { htmlReply, mindbodyError } from '../http/replies';
import type { Call, Reply, Vendor } from '../http/types';
import {
  completeInfo,
  listClientContracts,
  listClients,
  listDuplicates,
  listRequiredFields,
} from './client-reads';
import { addClient, sendPasswordReset, updateClient } from './client-writes';
import { listContracts, purchaseContract } from './contracts';
import { listMemberships } from './memberships';
import { type Handler, Refusal } from './requests';
import { activationCode, issueToken, listGenders, listLocations, listSites, staffPermissions } from './site';
import type { Studio } from './studio';
import { terminateContract } from './terminate';

const withoutToken: Record<string, Handler> = {
  'POST usertoken/issue': issueToken,
  'GET site/activationcode': activationCode,
  'GET site/sites': listSites,
  'GET site/locations': listLocations,
  'GET site/genders': listGenders,
  'GET sale/contracts': listContracts,
  'GET client/requiredclientfields': listRequiredFields,
  // These two find nobody without a token, and give no error.
  'GET client/clients': listClients,
  'GET client/clientduplicates': listDuplicates,
};

const withToken: Record<string, Handler> = {
  'GET client/clientcompleteinfo': completeInfo,
  'GET client/clientcontracts': listClientContracts,
  'GET client/activeclientsmemberships': listMemberships,
  'GET staff/staffpermissions': staffPermissions,
  'POST client/addclient': addClient,
  'POST client/updateclient': updateClient,
  'POST client/sendpasswordresetemail': sendPasswordReset,
  'POST client/terminatecontract': terminateContract,
  'POST sale/purchasecontract': purchaseContract,
};

function authorize(studio: Studio, { endpoint, headers }: Call, needsToken: boolean): void {
  if (headers['api-key'] !== credentials.MBO_API_KEY) {
    throw new Refusal(401, 'DeniedAccess', 'The API key is missing or not valid.');
  }
  const hasAccess = headers.siteid === credentials.MBO_SITE_ID && studio.options.siteActivated;
  if (!hasAccess && endpoint !== 'site/sites' && endpoint !== 'site/activationcode') {
    throw new Refusal(403, 'DeniedAccess', 'This API key has no access to that site.');
  }
  if (endpoint === 'usertoken/issue' || (!needsToken && !headers.authorization)) return;
  const expires = studio.tokenExpiries.get(headers.authorization?.replace(/^Bearer /, '') ?? '');
  if (!expires || expires <= studio.options.now()) {
    throw new Refusal(401, 'DeniedAccess', 'The user token is missing or has expired.');
  }
}

export function mindbodyVendor(studio: Studio): Vendor {
  return {
    name: 'mindbody',
    endpointOf: (path) => path.toLowerCase().replace(/^\/public\/v6\//, ''),
    answer(call: Call): Reply {
      if (call.url.length > studio.options.maxUrlLength) return htmlReply(studio.options.longUrlStatus);
      const route = `${call.method} ${call.endpoint}`;
      const handler = withToken[route] ?? withoutToken[route];
      if (!handler) return htmlReply(404);
      try {
        authorize(studio, call, route in withToken);
        return { status: 200, body: handler(studio, call) };
      } catch (error) {
        if (error instanceof Refusal) return mindbodyError(error.status, error.code, error.message);
        throw error;
      }
    },
  };
}
