import { shiftDay } from '../dates';
import type { Client, Contract, ContractRow } from './types';

const dayOf = (date: string | null): string | undefined => date?.slice(0, 10);

export function isFuture(row: ContractRow, today: string): boolean {
  return (dayOf(row.StartDate) ?? today) > today;
}

export function isPast(row: ContractRow, today: string): boolean {
  return (dayOf(row.EndDate) ?? today) < today;
}

export function covers(row: ContractRow, day: string): boolean {
  const terminated = dayOf(row.TerminationDate);
  return !isFuture(row, day) && !isPast(row, day) && (!terminated || day < terminated);
}

/** A term lasts a month for each autopay. */
export function endOfTerm(contract: Contract | undefined, start: string): string {
  return shiftDay(start, contract?.NumberOfAutopays ?? 12, -1);
}

/** The day on which a contract bought today begins. */
export function firstDay(contract: Contract, today: string): string {
  const next = (dayOfMonth: string): string => {
    const day = today.slice(0, 8) + dayOfMonth;
    return day < today ? shiftDay(day, 1, 0) : day;
  };
  if (contract.ClientsChargedOn === 'FirstOfTheMonth') return next('01');
  if (contract.ClientsChargedOn === 'FifteenthOfTheMonth') return next('15');
  const set = contract.ClientsChargedOn === 'SpecificDate' && contract.ClientsChargedOnSpecificDate;
  return set && set > today ? set.slice(0, 10) : today;
}

/** Leaves a past row for each term that has run out. A row that already starts the next day is the renewal. */
export function renewTerms(
  client: Client,
  today: string,
  addRow: (contractId: number, start: string) => ContractRow,
): void {
  // The loop also visits the rows that it adds.
  for (const row of client.contracts) {
    if (!row.EndDate || !isPast(row, today) || row.TerminationDate || row.ContractAutoRenewed) continue;
    if (row.AutopayStatus === 'Inactive') continue;
    row.AutopayStatus = 'Inactive';
    if (!row.AutoRenewing) continue;
    const start = shiftDay(row.EndDate, 0, 1);
    const follows = (other: ContractRow): boolean =>
      other.ContractID === row.ContractID && dayOf(other.StartDate) === start;
    const next = client.contracts.find(follows) ?? addRow(row.ContractID, start);
    Object.assign(row, { ContractAutoRenewed: true, AutoRenewClientContractID: next.Id });
  }
}
