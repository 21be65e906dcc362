import { recordsOf, type StoredRecord } from '@/lib/members/directory/records';
import { type Db, db, transaction } from '@/lib/platform/db';
import { attachRecords } from './identify';
import { readNeighbourhood } from './kin';
import { mergeIfClear } from './merge';
import { lockPeople } from './person';

/** Every record that bears on what one person is due. */
export type Dossier = {
  personId: number;
  /** Theirs, with those of any `twins`. */
  records: StoredRecord[];
  /** Records that may be theirs. */
  unclear: StoredRecord[];
  lookAlikes: StoredRecord[];
  /** The same person under other ids: with another client, or not yet merged. */
  twins: number[];
};

export async function readDossiers(tx: Db, personIds: number[]): Promise<Dossier[]> {
  const own = await recordsOf(tx, personIds);
  const byPerson = Map.groupBy(own, ({ personId }) => personId);
  const around = await readNeighbourhood(
    tx,
    own.map(({ member }) => member),
  );
  return personIds.map((personId) => {
    const records = byPerson.get(personId) ?? [];
    const { same, unclear, lookAlikes } = around.kinOf(records.map(({ member }) => member));
    const others = same.filter((record) => record.personId !== personId);
    const twins = [...new Set(others.flatMap((record) => record.personId ?? []))];
    return { personId, records: [...records, ...others], unclear, lookAlikes, twins };
  });
}

/** The same, having first given each person the records that have turned out to be theirs. One who was merged away has none. */
export async function gatherDossiers(personIds: number[]): Promise<Dossier[]> {
  const dossiers = await readDossiers(db(), personIds);
  const grown = dossiers.filter(({ personId, records }) =>
    records.some((record) => record.personId !== personId),
  );
  if (grown.length === 0) return dossiers;

  for (const { personId } of grown)
    await transaction(async (tx) => {
      await lockPeople(tx);
      const [{ records, twins }] = (await readDossiers(tx, [personId])) as [Dossier];
      await attachRecords(
        tx,
        personId,
        records.map(({ member }) => member),
      );
      let id = personId;
      for (const twin of twins) id = await mergeIfClear(tx, id, twin);
    });
  return readDossiers(db(), personIds);
}
