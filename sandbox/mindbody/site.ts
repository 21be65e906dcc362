import { z } from 'zod';
import { credentials } from '../credentials';
import { queryValues } from '../http/query';
import { type Handler, paged, Refusal, readBody } from './requests';

const siteId = Number(credentials.MBO_SITE_ID);

export const locations = [
  { Id: 1, SiteID: siteId, Name: 'Sample Studio' },
  { Id: 2, SiteID: siteId, Name: 'Sample Studio Annex' },
];

const login = z.object({ Username: z.string(), Password: z.string() });

export const issueToken: Handler = (studio, call) => {
  const { Username, Password } = readBody(login, call);
  if (Username !== credentials.MBO_USERNAME) {
    throw new Refusal(403, 'StaffMemberNotFound', 'No staff member has that username.');
  }
  if (Password !== credentials.MBO_PASSWORD)
    throw new Refusal(403, 'DeniedAccess', 'The staff login was refused.');
  const token = studio.issueToken();
  const expires = studio.tokenExpiries.get(token)?.toISOString();
  return {
    TokenType: 'Bearer',
    AccessToken: token,
    Expires: studio.options.expiresWithZ ? expires : expires?.replace('Z', ''),
    User: { Id: 1, FirstName: 'Sandbox', LastName: 'Staff', Type: 'Staff' },
  };
};

export const listSites: Handler = (studio, call) => {
  const ids = queryValues(call, 'request.siteIds').map(Number);
  const sites = [
    { Id: -99, Name: 'Shared Test Site', TimeZone: 'Pacific/Honolulu' },
    { Id: siteId, Name: 'Sample Studio', TimeZone: studio.options.timeZone },
  ].filter(({ Id }) => ids.length === 0 || ids.includes(Id));
  return paged(studio, call, 'Sites', sites);
};

export const listLocations: Handler = (studio, call) => paged(studio, call, 'Locations', locations);

export const listGenders: Handler = () => ({
  GenderOptions: ['None', 'Male', 'Female'].map((Name, index) => ({
    Id: index + 1,
    Name,
    IsActive: true,
    IsDefault: index === 0,
  })),
});
