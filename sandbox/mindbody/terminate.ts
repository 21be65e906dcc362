import { z } from 'zod';
import { day, findClient, type Handler, invalid, payerOf, Refusal, readBody, rowView } from './requests';
import { isPast } from './rows';
import type { Studio } from './studio';
import type { Client, ContractRow } from './types';

const termination = z.object({ ClientId: z.string(), ClientContractId: z.int(), TerminationDate: day });

/** This request has no unique id, so among clients who share an Id the row decides. */
function findRow(studio: Studio, clientId: string, rowId: number): [Client, ContractRow] {
  const { terminateAs } = studio.options;
  const holds = ({ contracts }: Client): boolean => contracts.some(({ Id }) => Id === rowId);
  const client = studio.directory.withId(clientId).find(holds) ?? studio.clients.find(holds);
  const row = client?.contracts.find(({ Id }) => Id === rowId);
  if (client && row) {
    const asClient = clientId === client.Id && (terminateAs !== 'payer' || !row.PayerClientId);
    const asPayer = clientId === String(payerOf(studio, client, row)) && terminateAs !== 'client';
    if (asClient || asPayer) return [client, row];
  }
  findClient(studio, clientId);
  throw invalid(`Client ${clientId} has no contract ${rowId}.`);
}

function checkDate(studio: Studio, row: ContractRow, date: string): void {
  const { terminateAgain, terminateBeforeStart, terminatePastRow } = studio.options;
  if (row.TerminationDate && !(terminateAgain && date < row.TerminationDate.slice(0, 10)))
    throw invalid(`Contract ${row.Id} already has a termination date.`);
  if (!terminateBeforeStart && date < (row.StartDate ?? '').slice(0, 10))
    throw invalid('TerminationDate is before the contract starts.');
  if (!terminatePastRow && isPast(row, studio.today())) throw invalid(`Contract ${row.Id} has expired.`);
}

export const terminateContract: Handler = (studio, call) => {
  const { mayTerminate, mayNotTerminateStatus, terminationReply } = studio.options;
  if (!mayTerminate) {
    const code = mayNotTerminateStatus === 400 ? 'InvalidPermissionConfiguration' : 'DeniedAccess';
    throw new Refusal(mayNotTerminateStatus, code, 'This staff member may not terminate contracts.');
  }
  const { ClientId, ClientContractId: rowId, TerminationDate: date } = readBody(termination, call);
  const [client, row] = findRow(studio, ClientId, rowId);
  checkDate(studio, row, date);
  studio.endRow(row, date);
  studio.terminations.push({ clientUniqueId: client.UniqueId, rowId, date });
  return terminationReply === 'message'
    ? { Message: `The ClientContractID ${rowId} has been terminated successfully.` }
    : { Contract: rowView(studio, client, row) };
};
