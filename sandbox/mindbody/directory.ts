import { emailStem } from '../email-stem';
import { MultiIndex } from '../multi-index';
import type { Client, NewClient } from './types';

function keyOf(...parts: unknown[]): string {
  return JSON.stringify(parts.map((part) => String(part ?? '').toLowerCase()));
}

type Person = Partial<Pick<NewClient, 'FirstName' | 'LastName' | 'Email'>>;

/** Indexes over live clients. They follow an edit made straight on the object, such as `client.Id = '7'`. */
export class Directory {
  private readonly byUniqueId = new Map<number, Client>();
  private readonly index = new MultiIndex<Client>();

  add(client: Client): void {
    this.byUniqueId.set(client.UniqueId, client);
    for (const key of keysOf(client)) this.index.add(key, client);
    for (const field of ['Id', 'FirstName', 'LastName', 'Email']) this.watch(client, field);
  }

  remove(client: Client): void {
    this.byUniqueId.delete(client.UniqueId);
    for (const key of keysOf(client)) this.index.remove(key, client);
  }

  withUniqueId(uniqueId: number): Client | undefined {
    return this.byUniqueId.get(uniqueId);
  }

  /** Oldest first. */
  withId(id: string): Client[] {
    return this.index.get(keyOf('id', id)).toSorted((a, b) => a.UniqueId - b.UniqueId);
  }

  withEmail(email: string): readonly Client[] {
    return this.index.get(keyOf('email', email));
  }

  withEmailLike(email: string): readonly Client[] {
    return this.index.get(keyOf('stem', emailStem(email)));
  }

  withName({ FirstName, LastName }: Person): readonly Client[] {
    return this.index.get(keyOf('name', FirstName, LastName));
  }

  withNameAndEmail({ FirstName, LastName, Email }: Person): readonly Client[] {
    return this.index.get(keyOf('person', FirstName, LastName, Email));
  }

  private watch(client: Client, field: string): void {
    let value = client[field];
    Object.defineProperty(client, field, {
      enumerable: true,
      get: () => value,
      set: (next: unknown) => {
        const before = keysOf(client);
        value = next;
        const after = keysOf(client);
        for (const key of before.filter((key) => !after.includes(key))) this.index.remove(key, client);
        for (const key of after.filter((key) => !before.includes(key))) this.index.add(key, client);
      },
    });
  }
}

function keysOf({ Id, FirstName, LastName, Email }: Client): string[] {
  return [
    keyOf('id', Id),
    keyOf('email', Email),
    keyOf('stem', emailStem(Email)),
    keyOf('name', FirstName, LastName),
    keyOf('person', FirstName, LastName, Email),
  ];
}
