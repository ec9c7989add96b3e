import type { CashTransfer } from '../../../messages/custody.ts';
import { available, CASH_ACCOUNT } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { bookable } from '../checks/assets.ts';
import type { Cascade } from '../settlement/rtgs.ts';

function refusalOf(
  { books, directory }: Scope,
  sender: string,
  { payer, payee, amount }: CashTransfer,
): string | undefined {
  if (![payer, payee].includes(sender) || !directory.member(payer) || !directory.member(payee)) return 'ICAG';
  if (!directory.settings.depository.currencies.includes(amount.currency)) return 'NCRR';
  const quantity = bookable(amount) ?? 0n;
  if (quantity <= 0n) return 'DMON';
  return books.ledger.balance(available(payer, CASH_ACCOUNT, amount.currency)) < quantity
    ? 'MONY'
    : undefined;
}

export function receiveCashTransfer(
  scope: Scope,
  sender: string,
  transfer: CashTransfer,
  cascade: Cascade,
): void {
  const { payer, payee, amount, ref: relatedRef } = transfer;
  const reason = refusalOf(scope, sender, transfer);
  if (!reason) {
    const [from, to] = [
      available(payer, CASH_ACCOUNT, amount.currency),
      available(payee, CASH_ACCOUNT, amount.currency),
    ];
    scope.books.ledger.post([{ from, to, quantity: bookable(amount) ?? 0n }], {
      at: scope.now,
      day: scope.businessDay,
      cause: 'payment',
      ref: relatedRef,
    });
    cascade.credit([to]);
  }
  scope.send(sender, { kind: 'cash-transfer-status', relatedRef, status: reason ? 'REJT' : 'SETL', reason });
}
