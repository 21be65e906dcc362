import { Problem } from '@/lib/members/problems';
import { writeOnce } from '@/lib/members/writes/write-once';
import { config } from '@/lib/platform/config';
import { redact } from '@/lib/platform/secrets/redact';
import { digest } from '@/lib/values/text';
import { purchaseContract, type Sale } from '@/lib/vendors/mindbody/contracts';
import { type Account, type BeforeWrite, type Receipt, refOf } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { type PurchaseIntent, recordPurchase } from './effects';
import { readBack, receiptFrom } from './read-account';
import type { Work } from './work';

export async function buy(work: Work, account: Account, contractId: number): Promise<void> {
  const client = refOf(account);
  const knownRowIds = account.rows
    .flatMap((row) => (row.contractId === contractId ? row.id : []))
    .toSorted((a, b) => a - b);
  const intent: PurchaseIntent = { client, contractId, knownRowIds };
  const sale = { client, contractId, locationId: work.settings.locationId };
  await writeOnce<Receipt>(work, {
    kind: 'purchase',
    // Until Mindbody shows this purchase's rows, every try has this key. Once it does, a purchase is a new one.
    key: [client.uniqueId ?? client.id, contractId, digest(...knownRowIds.map(String))],
    intent,
    replayForMs: config().MBO_SETTLE_MS,
    send: (beforeWrite) => purchaseAndConfirm(work.caller, sale, intent, beforeWrite),
    onDone: (tx, receipt) => recordPurchase(tx, work, intent, receipt),
  });
}

async function purchaseAndConfirm(
  caller: Caller,
  sale: Sale,
  intent: PurchaseIntent,
  beforeWrite: BeforeWrite,
): Promise<Receipt> {
  const receipt = await purchaseContract(caller, sale, beforeWrite);
  if (receipt.paymentFailures.length === 0) return receipt;

  // Whether a failed payment leaves the contract behind is not documented.
  const account = await readBack(caller, sale.client);
  const found = account && receiptFrom(account, intent);
  if (found) return { ...found, totalCents: receipt.totalCents };
  throw new Problem('payment_failed', redact(`Mindbody said: ${receipt.paymentFailures.join('; ')}`));
}
