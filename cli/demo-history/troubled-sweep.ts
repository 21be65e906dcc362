import { onTier } from '@/sandbox/demo/cast';
import { plans } from '@/sandbox/demo/members';
import { mindbodyError } from '@/sandbox/http/replies';
import { sweep } from './act';
import { type Holder, LAKESIDE, type Stage } from './stage';

// One more than a sweep ends without approval.
const HELD = 11;

/** Leaves a failure that a retry mends, two doubts, a hold that is mostly ABC's mistake, and all that a sweep can find in Mindbody. */
export async function troubledSweep(stage: Stage): Promise<void> {
  const { abc, mindbody, faults, nextHolder } = stage;
  const [leaver, refused] = [await nextHolder(), await nextHolder()];
  for (const { abcId } of [leaver, refused]) abc.cancelMember(abcId);
  abc.updateMember((await nextHolder()).abcId, plans.frozen);
  abc.removeMember((await nextHolder()).abcId);
  abc.updateMember((await nextHolder()).abcId, { personal: { email: 'new.address@example.com' } });
  const mispriced: Holder[] = [];
  while (mispriced.length < HELD) mispriced.push(await nextHolder(LAKESIDE));
  const agreementsBefore = mispriced.map(({ abcId }) => ({
    abcId,
    agreement: abc.byId.get(abcId)[0]?.agreement,
  }));
  for (const { abcId } of mispriced) abc.updateMember(abcId, onTier('Basic'));
  await meddleInMindbody(stage);

  const refusal = faults.add({
    vendor: 'mindbody',
    endpoint: 'client/terminatecontract',
    match: (call) => call.body?.ClientId === refused.client.Id,
    ...mindbodyError(400, 'ValidationFailed', 'The contract is being edited by another user.'),
  });
  const { uniqueIdWins, sharedIdMeans } = mindbody.options;
  Object.assign(mindbody.options, { uniqueIdWins: false, sharedIdMeans: 'newest' });
  try {
    await sweep();
  } finally {
    refusal.remove();
    Object.assign(mindbody.options, { uniqueIdWins, sharedIdMeans });
  }
  for (const { abcId, agreement } of agreementsBefore.slice(2)) abc.updateMember(abcId, { agreement });
}

async function meddleInMindbody({ mindbody, nextHolder }: Stage): Promise<void> {
  const next = async (): Promise<Holder['client']> => (await nextHolder()).client;
  for (const row of (await next()).contracts) mindbody.endRow(row);
  mindbody.deactivateClient(await next());
  const doubled = await next();
  mindbody.addContractRow(doubled, { ContractID: doubled.contracts[0]?.ContractID });
  mindbody.addClient({
    Id: (await next()).Id,
    FirstName: 'Sidney',
    LastName: 'Sameid',
    Email: 'sidney.sameid@example.com',
  });
  const merged = await next();
  mindbody.mergeClient(
    merged,
    mindbody.addClient({ FirstName: merged.FirstName, LastName: 'Merged', Email: 'merged@example.com' }),
  );
}
