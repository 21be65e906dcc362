import { move } from '@/lib/members/attempts/change';
import { changePerson, clientOf, lockPerson, whyDue } from '@/lib/members/people/person';
import { type Conclusion, concludeHeld } from './conclude';
import { findTheirClient } from './find-client';
import { readHoldings, sighting } from './holdings';
import { liveRows } from './rows';
import type { Work } from './work';

/**
 * For someone who is not clearly due a contract, and whose ending nobody has cleared. Nothing changes in Mindbody.
 * A purchase that may have gone through is seen to its end, which brings them under the sweep.
 */
export async function leaveAsItIs(work: Work): Promise<Conclusion> {
  const { person, attempt } = work;
  const note = whyDue(person);
  if (clientOf(person) && person.holding !== 'none') {
    const holdings = await readHoldings(work, () => findTheirClient(work));
    const [live] = liveRows(holdings.rows, holdings.today);
    const outcome = { result: 'left', note } as const;
    if (live)
      return concludeHeld(work, holdings.account, outcome, {
        ...sighting(holdings),
        contractId: live.contractId,
      });
    if (holdings.unshownForMs > 0) return concludeHeld(work, holdings.account, outcome, {});
    if (attempt.status === 'mb_success')
      return async (tx) => {
        // The rows of the last good read stay, to tell later whether the studio deleted any.
        await changePerson(tx, person.id, {
          rowsReadAt: new Date(),
          coverStopsOn: sighting(holdings).coverStopsOn ?? person.coverStopsOn,
        });
        return outcome;
      };
  }
  return async (tx) => {
    const { holding } = await lockPerson(tx, person.id);
    const moved =
      attempt.status === 'enqueued' &&
      (await move(tx, attempt.id, [{ to: 'ineligible', message: note }], {
        payload: { may_hold_contract: false },
      }));
    if (moved && holding === 'buying') await changePerson(tx, person.id, { holding: 'none' });
    return { result: 'left', note };
  };
}
