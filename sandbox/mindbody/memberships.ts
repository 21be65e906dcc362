import { queryValues } from '../http/query';
import { type Handler, holderOf, invalid, missing, paged } from './requests';
import { covers } from './rows';
import type { Studio } from './studio';
import type { Client } from './types';

export function membershipsOf(studio: Studio, client: Client): object[] {
  const { inactiveKeepsMembership, suspendedKeepsMembership } = studio.options;
  if (!client.Active && !inactiveKeepsMembership) return [];
  return client.contracts.flatMap((row) => {
    const contract = studio.contract(row.ContractID);
    if (!contract?.AssignsMembershipId || !covers(row, studio.today())) return [];
    if (row.AutopayStatus === 'Suspended' && !suspendedKeepsMembership) return [];
    return {
      // Of the sale, so that a caller who takes it for the membership's finds no match.
      Id: 700_000 + row.Id,
      MembershipId: contract.AssignsMembershipId,
      Name: contract.AssignsMembershipName ?? contract.Name,
      ClientID: client.Id,
      Current: true,
      ActiveDate: row.StartDate,
      ExpirationDate: row.EndDate,
      SiteId: row.SiteId,
    };
  });
}

export const listMemberships: Handler = (studio, call) => {
  const ids = queryValues(call, 'request.clientIds');
  if (ids.length === 0) throw missing('ClientIds');
  if (ids.length > 200) throw invalid('ClientIds holds more than 200 ids.');
  return paged(studio, call, 'ClientMemberships', ids, (ClientId) => {
    const client = holderOf(studio, ClientId);
    if (client && !studio.options.membershipErrors.has(ClientId))
      return { ClientId, Memberships: membershipsOf(studio, client), ErrorMessage: null };
    const ErrorMessage = client ? 'The memberships could not be read.' : `Client ${ClientId} was not found.`;
    return { ClientId, Memberships: null, ErrorMessage };
  });
};
