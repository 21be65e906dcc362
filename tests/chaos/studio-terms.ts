import { shiftDay } from '../../sandbox/dates';
import { STANDARD, TOP } from './holdings';

const RENEWS = { NumberOfAutopays: 2, ActionUponCompletionOfAutopays: 'ContractAutomaticallyRenews' };
const EXPIRES = { NumberOfAutopays: 1, ActionUponCompletionOfAutopays: 'ContractExpires' };

export const TWO_PLANS = JSON.stringify([
  { name: 'Top', contract: 'All Access', types: ['Platinum'], monthly: 49 },
  { name: 'Standard', contract: 'Gym Partner Membership', monthly: 49 },
]);

/** Only the standard contract grants a membership, so a sweep has to use both of its ways to read Mindbody. */
export function openStudio({ mindbody }) {
  mindbody.changeContract(STANDARD, { AssignsMembershipId: 7 });
  mindbody.addContract({ Id: TOP, Name: 'All Access' });
  // Mindbody's own refusal of a duplicate would hide a second add.
  mindbody.options.refuseDuplicates = false;
}

/** The vendors change their ways from month to month, so that one run meets them all. */
export function setTerms({ sandbox: { abc, mindbody }, month, twoPlans }) {
  const even = month % 2 === 0;
  const startsLater = month === 3 && !twoPlans;
  for (const id of [STANDARD, TOP])
    mindbody.changeContract(id, {
      ...(month % 3 === 0 ? RENEWS : EXPIRES),
      ClientsChargedOn: startsLater ? 'SpecificDate' : 'OnSaleDate',
      ClientsChargedOnSpecificDate: shiftDay(mindbody.today(), 0, 10),
    });
  Object.assign(mindbody.options, {
    phantomRow: even,
    terminatePastRow: false,
    completeInfoOmits: ['future', 'terminated'],
    terminationReply: even ? 'contract' : 'message',
    uniqueIdWins: even,
  });
  Object.assign(abc.options, {
    duesMoveTimestamp: !even,
    lastNextPage: even ? 'same' : undefined,
    repeatRowsBetweenPages: true,
  });
}
