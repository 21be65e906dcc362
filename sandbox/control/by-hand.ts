import { z } from 'zod';
import type { Client, ContractRow } from '../mindbody/types';
import type { World } from '../world';
import { act, type Routes } from './act';
import * as schemas from './schemas';

const nothing = z.unknown();

export function gymRoutes({ abc }: World): Routes {
  return {
    'POST /clubs': act(schemas.club, ({ number, name }) => void abc.addClub(number, name)),
    'POST /members': act(schemas.member, (member) => abc.addMember(member)),
    'POST /members/batch': act(z.array(schemas.member), (members) =>
      members.map((one) => abc.addMember(one)),
    ),
    'PATCH /members/:id': act(schemas.memberChanges, (changes, id) => abc.updateMember(id, changes)),
    'POST /members/:id/cancel': act(nothing, (_, id) => abc.cancelMember(id)),
    'POST /members/:id/check-in': act(nothing, (_, id) => abc.checkIn(id)),
    'POST /members/:id/transfer': act(schemas.transfer, ({ club, ...how }, id) =>
      abc.transferMember(id, club, how),
    ),
    'DELETE /members/:id': act(nothing, (_, id) => abc.removeMember(id)),
    'PATCH /options/abc': act(schemas.abcOptions, (changes) => void Object.assign(abc.options, changes)),
  };
}

export function studioRoutes({ mindbody }: World): Routes {
  function client(uniqueId: string | number): Client {
    const found = mindbody.directory.withUniqueId(Number(uniqueId));
    if (!found) throw new RangeError(`The sandbox has no client ${uniqueId}.`);
    return found;
  }
  function row(id: string): ContractRow {
    const found = mindbody.clients.flatMap(({ contracts }) => contracts).find(({ Id }) => Id === Number(id));
    if (!found) throw new RangeError(`The sandbox has no contract row ${id}.`);
    return found;
  }
  return {
    'POST /contracts': act(schemas.contract, (contract) => mindbody.addContract(contract)),
    'PATCH /contracts/:id': act(schemas.contract.partial(), (changes, id) =>
      mindbody.changeContract(Number(id), changes),
    ),
    'POST /clients': act(schemas.client, (given) => mindbody.addClient(given)),
    'PATCH /clients/:id': act(schemas.client.partial(), (changes, id) =>
      mindbody.changeClient(client(id), changes),
    ),
    'POST /clients/:id/merge': act(schemas.merge, ({ into }, id) =>
      mindbody.mergeClient(client(id), client(into)),
    ),
    'POST /clients/:id/rows': act(schemas.row, (given, id) => mindbody.addContractRow(client(id), given)),
    'POST /rows/:id/end': act(schemas.ending, ({ date }, id) => mindbody.endRow(row(id), date)),
    'POST /rows/:id/suspend': act(nothing, (_, id) => mindbody.suspendRow(row(id))),
    'DELETE /rows/:id': act(nothing, (_, id) => mindbody.deleteRow(row(id))),
    'PATCH /options/mindbody': act(
      schemas.mindbodyOptions,
      (changes) => void Object.assign(mindbody.options, changes),
    ),
  };
}
