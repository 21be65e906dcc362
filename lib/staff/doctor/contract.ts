import { asAttempt, clientIn } from '@/lib/members/attempts/attempt';
import { findFreeContract } from '@/lib/members/reconcile/find-contract';
import { db } from '@/lib/platform/db';
import { redact } from '@/lib/platform/secrets/redact';
import type { Settings } from '@/lib/platform/settings';
import { formatCents } from '@/lib/values/money';
import { getAccount } from '@/lib/vendors/mindbody/clients';
import { rehearsePurchase } from '@/lib/vendors/mindbody/contracts';
import type { ClientRef, Contract } from '@/lib/vendors/mindbody/types';
import { type Check, type Finding, failed, passed, skipped, warning } from './check';
import { vendorCheck } from './vendor-check';

const PAYMENT_REMEDY = 'check its card processing, or set MBO_PAYMENT to account_credit';

export async function checkContract(settings: Settings): Promise<Check[]> {
  const { locationId } = settings;
  const found = await vendorCheck(
    {
      name: 'Contract',
      vendor: 'mindbody',
      ifRefused: `Check in Settings that ${locationId} is the studio’s Mindbody location.`,
    },
    async () => examineTerms(await findFreeContract({}, settings)),
  );
  const name = 'Rehearsed purchase';
  if (found.status === 'failed') return [found, { name, ...skipped('This needs a free contract.') }];

  const ifRefused = `Ask the studio to allow this contract to be sold at location ${locationId}, and the bridge’s Mindbody login to make sales. If the message is about payment, ask it to ${PAYMENT_REMEDY}.`;
  return [found, await vendorCheck({ name, vendor: 'mindbody', ifRefused }, () => rehearse(settings))];
}

function examineTerms({ name, expires }: Contract): Finding {
  if (!expires) return passed(`“${name}” is listed, and is free.`);
  return warning(
    `“${name}” is free, but expires at the end of its term. A member is then without it until a sweep buys it again.`,
    'Ask the studio to set the contract to renew automatically.',
  );
}

async function rehearse(settings: Settings): Promise<Finding> {
  const client = await knownClient();
  // A client can never be deleted, so none is added for a test.
  if (!client) return skipped('This needs a Mindbody client. Test again after the first enrollment.');

  const { id: contractId } = await findFreeContract({}, settings);
  const { paymentFailures, totalCents } = await rehearsePurchase(
    {},
    { client, contractId, locationId: settings.locationId },
  );
  if (paymentFailures.length > 0) {
    return failed(
      redact(`Mindbody rejected the $0 payment: ${paymentFailures.join('; ')}`),
      `Ask the studio to ${PAYMENT_REMEDY}.`,
    );
  }
  if (totalCents !== 0) {
    return failed(
      `The sale would cost ${formatCents(totalCents)}.`,
      'Ask the studio to set every charge, fee and tax on this contract to $0.',
    );
  }
  return passed('Mindbody would sell the contract for $0.00. Nothing was bought.');
}

/** The client who was enrolled last, or else the newest that a request names, if Mindbody still knows them. */
async function knownClient(): Promise<ClientRef | null> {
  const row = await db().intakeAttempt.findFirst({
    where: { mindbodyClientId: { not: null } },
    orderBy: [{ enrolledAt: { sort: 'desc', nulls: 'last' } }, { id: 'desc' }],
  });
  const ref = row && clientIn(asAttempt(row));
  return ref && getAccount({}, ref);
}
