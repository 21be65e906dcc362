import { z } from 'zod';
import { credentials } from '../credentials';
import { queryValue, queryValues } from '../http/query';
import { type Handler, invalid, missing, paged, Refusal, readBody } from './requests';

const siteId = Number(credentials.MBO_SITE_ID);

export const locations = [
  { Id: 1, SiteID: siteId, Name: 'Sample Studio' },
  { Id: 2, SiteID: siteId, Name: 'Sample Studio Annex' },
];

const staffId = 1;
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
    User: { Id: staffId, FirstName: 'Sandbox', LastName: 'Staff', Type: 'Staff' },
  };
};

export const listSites: Handler = (studio, call) => {
  const ids = queryValues(call, 'request.siteIds').map(Number);
  const sites = [
    { Id: -99, Name: 'Shared Test Site', TimeZone: 'Pacific/Honolulu' },
    { Id: siteId, Name: 'Sample Studio', TimeZone: studio.options.timeZone },
  ]
    .filter(({ Id }) => Id !== siteId || studio.options.siteActivated)
    .filter(({ Id }) => ids.length === 0 || ids.includes(Id));
  return paged(studio, call, 'Sites', sites);
};

export const activationCode: Handler = () => ({
  ActivationCode: 'sandbox-activation-code',
  ActivationLink: `https://mindbody.example/activate?studioid=${siteId}&code=sandbox-activation-code`,
});

export const staffPermissions: Handler = ({ options }, call) => {
  const asked = queryValue(call, 'request.staffId');
  if (!asked) throw missing('StaffId');
  if (!options.mayReadPermissions) throw new Refusal(403, 'DeniedAccess', 'Permissions may not be read.');
  if (Number(asked) !== staffId) throw invalid(`Staff member ${asked} does not exist.`);
  const terminating = ['DeleteAndTerminateClientContracts'];
  return {
    UserGroup: {
      PermissionGroupName: 'Front Desk',
      IpRestricted: false,
      AllowedPermissions: [
        'AddClient',
        'EditClientProfileScreen',
        'MakeSales',
        ...(options.mayTerminate ? terminating : []),
      ],
      DeniedPermissions: ['ManageStaffLogins', ...(options.mayTerminate ? [] : terminating)],
    },
  };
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
