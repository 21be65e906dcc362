import { Problem } from '@/lib/members/problems';
import type { Settings } from '@/lib/platform/settings';
import { formatCents } from '@/lib/values/money';
import { fold } from '@/lib/values/text';
import { forgetSite, listContracts } from '@/lib/vendors/mindbody/site';
import type { Contract } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';

type Wanted = Pick<Settings, 'contractName' | 'locationId'>;

const MOST_CANDIDATES_LISTED = 20;

/** The one contract with this name, or failing that the one whose name contains it. */
export function matchContract(catalogue: Contract[], name: string): Contract {
  const wanted = fold(name);
  if (!wanted) throw new Problem('contract_not_found', 'No contract has been chosen in Settings.');
  const equal = catalogue.filter((contract) => fold(contract.name) === wanted);
  const matches =
    equal.length > 0 ? equal : catalogue.filter((contract) => fold(contract.name).includes(wanted));
  const [match] = matches;
  if (match && matches.length === 1) return match;

  const candidates = match ? matches : catalogue;
  const names = candidates.slice(0, MOST_CANDIDATES_LISTED).map((contract) => `“${contract.name}”`);
  const list = `${names.join(', ') || 'none'}${candidates.length > names.length ? ', and more' : ''}`;
  const fault = match ? `Several contracts match “${name}”` : `No contract is named “${name}”. Mindbody has`;
  throw new Problem('contract_not_found', `${fault}: ${list}.`);
}

export async function findContract(caller: Caller, { contractName, locationId }: Wanted): Promise<Contract> {
  const catalogue = await listContracts(caller, locationId);
  try {
    return matchContract(catalogue, contractName);
  } catch (error) {
    forgetSite();
    throw error;
  }
}

export async function findFreeContract(caller: Caller, wanted: Wanted): Promise<Contract> {
  const contract = await findContract(caller, wanted);
  if (contract.priceCents === 0) return contract;
  forgetSite();
  throw new Problem(
    'contract_not_free',
    `“${contract.name}” is not free: it charges ${formatCents(contract.priceCents)}.`,
  );
}
