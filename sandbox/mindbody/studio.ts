import { randomBytes } from 'node:crypto';
import { credentials } from '../credentials';
import { dayIn, dayMs, midnightOf, moveBack, timeIn } from '../dates';
import { defaultCatalogue, freeContractId, monthlyContract } from './catalogue';
import { Directory } from './directory';
import { defaultMindbodyOptions } from './options';
import { endOfTerm, renewTerms } from './rows';
import type {
  Client,
  Contract,
  ContractRow,
  NewClient,
  NewContractRow,
  Purchase,
  Termination,
} from './types';

export type StudioSnapshot = Pick<
  Studio,
  'clients' | 'purchases' | 'terminations' | 'catalogue' | 'lastRowId'
> & { clientsMerged?: number };

function withFullBirthDate<Fields extends Partial<NewClient>>(fields: Fields): Fields {
  return fields.BirthDate ? { ...fields, BirthDate: midnightOf(fields.BirthDate) } : fields;
}

/** What Mindbody holds, and what the studio's staff do to it by hand. */
export class Studio {
  options = defaultMindbodyOptions();
  clients: Client[] = [];
  purchases: Purchase[] = [];
  terminations: Termination[] = [];
  catalogue: Contract[] = [];
  issuedTokens: string[] = [];
  lastRowId = 0;
  private clientsMerged = 0;
  directory = new Directory();
  readonly searchableFrom = new WeakMap<Client, number>();
  readonly tokenExpiries = new Map<string, Date>();

  constructor(readonly changed: () => void) {}

  today(): string {
    return dayIn(this.options.timeZone, this.options.now());
  }

  contract(id: number): Contract | undefined {
    return this.catalogue.find(({ Id }) => Id === id);
  }

  /** Free, and renewing each year, unless told otherwise. */
  addContract(given: Partial<Contract> & { Name: string }): Contract {
    const id = Math.max(freeContractId, ...this.catalogue.map(({ Id }) => Id)) + 1;
    const contract = { ...monthlyContract(id, given.Name, 0), ...given };
    this.catalogue.push(contract);
    this.changed();
    return contract;
  }

  /** Rows already sold keep their terms. */
  changeContract(id: number, changes: Partial<Contract>): void {
    const contract = this.contract(id);
    if (!contract) throw new RangeError(`The sandbox has no contract ${id}.`);
    Object.assign(contract, changes);
    this.changed();
  }

  addClient(given: NewClient): Client {
    const serial = this.clients.length + this.clientsMerged + 1;
    const client: Client = {
      CreationDate: timeIn(this.options.timeZone, this.options.now()).replace(' ', 'T'),
      ...withFullBirthDate(given),
      // Far apart, so that a caller who mixes the two up finds nobody.
      Id: given.Id ?? String(100_000_000 + serial),
      UniqueId: 5_000_000 + serial,
      Active: given.Active ?? true,
      contracts: [],
      passwordResets: 0,
    };
    this.clients.push(client);
    this.directory.add(client);
    this.changed();
    return client;
  }

  changeClient(client: Client, changes: Partial<NewClient>): void {
    Object.assign(client, withFullBirthDate(changes));
    this.changed();
  }

  renumberClient(client: Client, Id: string): void {
    this.changeClient(client, { Id });
  }

  deactivateClient(client: Client): void {
    this.changeClient(client, { Active: false });
  }

  /** The rows move to the kept client, and no read leads there from the removed one. */
  mergeClient(removed: Client, kept: Client): void {
    if (removed === kept || !this.clients.includes(removed))
      throw new RangeError('A merge needs two clients.');
    kept.contracts.push(...removed.contracts.splice(0));
    this.clients.splice(this.clients.indexOf(removed), 1);
    this.directory.remove(removed);
    this.clientsMerged += 1;
    this.changed();
  }

  addContractRow(client: Client, given: NewContractRow = {}): ContractRow {
    const { ContractID = freeContractId, StartDate = this.today(), TerminationDate = null } = given;
    const contract = this.contract(ContractID);
    const { EndDate = endOfTerm(contract, StartDate ?? this.today()) } = given;
    const row: ContractRow = {
      Id: ++this.lastRowId,
      ContractID,
      ContractName: contract?.Name ?? `Contract ${ContractID}`,
      StartDate: midnightOf(StartDate),
      EndDate: midnightOf(EndDate),
      TerminationDate: midnightOf(TerminationDate),
      AutopayStatus: given.AutopayStatus ?? (TerminationDate ? 'Inactive' : 'Active'),
      AutoRenewing: given.AutoRenewing ?? contract?.ActionUponCompletionOfAutopays !== 'ContractExpires',
      ...(given.PayerClientId && { PayerClientId: given.PayerClientId }),
      SiteId: Number(credentials.MBO_SITE_ID),
    };
    client.contracts.push(row);
    this.changed();
    return row;
  }

  endRow(row: ContractRow, date: string = this.today()): void {
    Object.assign(row, { TerminationDate: midnightOf(date), AutopayStatus: 'Inactive' });
    this.changed();
  }

  suspendRow(row: ContractRow): void {
    row.AutopayStatus = 'Suspended';
    this.changed();
  }

  deleteRow(row: ContractRow): void {
    const rows = this.clients.find(({ contracts }) => contracts.includes(row))?.contracts;
    rows?.splice(rows.indexOf(row), 1);
    this.changed();
  }

  /** Moves every date but birth dates back, then renews the terms that have run out. */
  passDays(days: number): void {
    for (const contract of this.catalogue) moveBack(contract, ['ClientsChargedOnSpecificDate'], days);
    for (const termination of this.terminations) moveBack(termination, ['date'], days);
    for (const client of this.clients) {
      moveBack(client, ['CreationDate'], days);
      const searchableFrom = this.searchableFrom.get(client);
      if (searchableFrom) this.searchableFrom.set(client, searchableFrom - days * dayMs);
      for (const row of client.contracts) moveBack(row, ['StartDate', 'EndDate', 'TerminationDate'], days);
      renewTerms(client, this.today(), (ContractID, StartDate) =>
        this.addContractRow(client, { ContractID, StartDate, AutoRenewing: true }),
      );
    }
    this.changed();
  }

  issueToken(): string {
    const token = `sandbox-token-${randomBytes(16).toString('hex')}`;
    this.tokenExpiries.set(token, new Date(this.options.now().getTime() + this.options.tokenLifetimeMs));
    this.issuedTokens.push(token);
    return token;
  }

  expireTokens(): void {
    this.tokenExpiries.clear();
  }

  /** Tokens stay valid, because a caller that outlives the reset still holds its own. */
  reset(): void {
    Object.assign(this.options, defaultMindbodyOptions());
    this.issuedTokens = [];
    this.restore({
      clients: [],
      purchases: [],
      terminations: [],
      catalogue: defaultCatalogue(),
      lastRowId: 9000,
    });
  }

  snapshot(): StudioSnapshot {
    const { clients, purchases, terminations, catalogue, lastRowId, clientsMerged } = this;
    return { clients, purchases, terminations, catalogue, lastRowId, clientsMerged };
  }

  restore(snapshot: StudioSnapshot): void {
    Object.assign(this, { clientsMerged: 0, ...snapshot });
    this.directory = new Directory();
    for (const client of this.clients) this.directory.add(client);
  }
}
