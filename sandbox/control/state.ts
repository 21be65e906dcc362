import { type CastMember, describeCast } from '../demo/cast';
import { type DemoMember, demoMembers } from '../demo/members';
import type { Message } from '../mailbox';
import type { Client } from '../mindbody/types';
import type { World } from '../world';

type ClientSummary = {
  id: string;
  name: string;
  email: string;
  active: boolean;
  passwordResets: number;
  /** Dates are `YYYY-MM-DD`. */
  contracts: {
    id: number;
    name: string;
    startDate: string | null;
    endDate: string | null;
    terminationDate: string | null;
  }[];
};

export type SandboxState = {
  members: Pick<DemoMember, 'club' | 'email' | 'firstName' | 'lastName' | 'expect'>[];
  cast: CastMember[];
  clients: ClientSummary[];
  clientCount: number;
  mail: Omit<Message, 'from' | 'raw'>[];
};

function summarize(client: Client): ClientSummary {
  return {
    id: client.Id,
    name: `${client.FirstName} ${client.LastName}`,
    email: client.Email ?? '',
    active: client.Active,
    passwordResets: client.passwordResets,
    contracts: client.contracts.map((row) => ({
      id: row.Id,
      name: row.ContractName,
      startDate: row.StartDate?.slice(0, 10) ?? null,
      endDate: row.EndDate?.slice(0, 10) ?? null,
      terminationDate: row.TerminationDate?.slice(0, 10) ?? null,
    })),
  };
}

export function describeState({ options, abc, mindbody, mailbox }: World): SandboxState {
  const members = options.seed === 'demo' ? demoMembers : [];
  return {
    members: members.map(({ club, email, firstName, lastName, expect }) => ({
      club,
      email,
      firstName,
      lastName,
      expect,
    })),
    cast: options.seed === 'demo' ? describeCast(abc) : [],
    clients: mindbody.clients.slice(-200).reverse().map(summarize),
    clientCount: mindbody.clients.length,
    mail: mailbox.messages
      .slice(-100)
      .reverse()
      .map(({ from: _from, raw: _raw, ...shown }) => shown),
  };
}
