import type { Contract } from './types';

export const freeContractId = 101;

export function monthlyContract(id: number, name: string, price: number): Contract {
  return {
    Id: id,
    Name: name,
    SoldOnline: price > 0,
    NumberOfAutopays: 12,
    ActionUponCompletionOfAutopays: 'ContractAutomaticallyRenews',
    ClientsChargedOn: 'OnSaleDate',
    DepositAmount: 0,
    FirstPaymentAmountTotal: price,
    RecurringPaymentAmountTotal: price,
    TotalContractAmountTotal: price * 12,
    PromoPaymentAmountTotal: 0,
  };
}

export function defaultCatalogue(): Contract[] {
  return [
    monthlyContract(freeContractId, 'Gym Partner Membership', 0),
    monthlyContract(102, 'Unlimited Monthly', 149),
    monthlyContract(103, 'Eight Classes a Month', 99),
  ];
}
