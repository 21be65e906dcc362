import { randomBytes } from 'node:crypto';
import { credentials } from '../credentials';
import { defaultCatalogue, freeContractId } from './catalogue';
import { dayIn, midnightOf, shiftDay } from './dates';
import { Directory } from './directory';
import { defaultMindbodyOptions } from './options';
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
>;

/** What Mindbody holds. */
export class Studio {
  options = defaultMindbodyOptions();
  clients: Client[] = [];
  purchases: Purchase[] = [];
  terminations: Termination[] = [];
  catalogue: Contract[] = [];
  issuedTokens: string[] = [];
  lastRowId = 0;
  directory = new Directory();
  readonly searchableFrom = new WeakMap<Client, number>();
  readonly tokenExpiries = new Map<string, Date>();

  constructor(readonly changed: () => void) {}

  today(): string {
    return dayIn(this.options.timeZone, this.options.now());
  }

  addClient(given: NewClient): Client {
    const serial = this.clients.length + 1;
    const client: Client = {
      ...given,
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

  addContractRow(client: Client, given: NewContractRow = {}): ContractRow {
    const { ContractID = freeContractId, StartDate = this.today(), TerminationDate = null } = given;
    const { EndDate = shiftDay(StartDate ?? this.today(), 1, -1) } = given;
    const row: ContractRow = {
      Id: ++this.lastRowId,
      ContractID,
      ContractName: this.catalogue.find(({ Id }) => Id === ContractID)?.Name ?? `Contract ${ContractID}`,
      StartDate: midnightOf(StartDate),
      EndDate: midnightOf(EndDate),
      TerminationDate: midnightOf(TerminationDate),
      AutopayStatus: TerminationDate ? 'Inactive' : 'Active',
      SiteId: Number(credentials.MBO_SITE_ID),
    };
    client.contracts.push(row);
    this.changed();
    return row;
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
    const { clients, purchases, terminations, catalogue, lastRowId } = this;
    return { clients, purchases, terminations, catalogue, lastRowId };
  }

  restore(snapshot: StudioSnapshot): void {
    Object.assign(this, snapshot);
    this.directory = new Directory();
    for (const client of this.clients) this.directory.add(client);
  }
}
