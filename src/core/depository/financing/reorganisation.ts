import type { Proceeds } from '../../../messages/proceeds.ts';
import { outturnOf } from '../../proceeds.ts';
import { converted, type Split } from '../../splits.ts';
import type { Scope } from '../books.ts';
import { claimOwnersCash } from '../claims/reorganisation.ts';
import { closeOut, end } from './agreements.ts';
import { cancelLegs } from './legs.ts';
import { cancelOrder } from './notices.ts';
import type { Agreement } from './register.ts';

function transformAgreement(scope: Scope, agreement: Agreement, split: Split, proceeds: Proceeds): void {
  const { books } = scope;
  const { service, status, currency, ref } = agreement;
  const { oldIsin, newIsin } = split;
  const [first = newIsin, ...others] = new Set(
    agreement.basket.map((isin) => (isin === oldIsin ? newIsin : isin)),
  );
  const size = service === 'loan' ? converted(agreement.size, split) : agreement.size;
  let { cash } = agreement;
  cancelLegs(scope, agreement, `Transformed by ${split.eventId}`);
  for (const transfer of books.claims.transfersBy.get(ref).filter(({ isin }) => isin === oldIsin)) {
    const { credit, cash: paid } = outturnOf(proceeds, transfer.quantity);
    if (proceeds.currency === currency) cash -= paid;
    else claimOwnersCash(scope, split, proceeds, transfer);
    books.claims.transfers.put({ ...transfer, isin: newIsin, quantity: credit });
  }
  const transformed = books.financing.update(agreement, { basket: [first, ...others], size, cash });
  if (status !== 'OPEN' && size === 0n)
    end(scope, transformed, 'CAND', 'CANS', `${split.eventId} has left nothing to lend.`);
}

/**
 * Loans and repos go on in the new securities. The holder has received the event's cash, which belongs to the owner, so
 * it is taken off what the owner owes. The caller must review the returned agreements once it has transformed the other
 * instructions.
 */
export function transformAgreements(scope: Scope, split: Split, proceeds: Proceeds): Agreement[] {
  const { orders, agreements } = scope.books.financing;
  for (const order of orders.inOrder())
    if (order.terms.basket.includes(split.oldIsin) && orders.get(order.id))
      cancelOrder(scope, order, 'CANS', `${split.eventId} has changed ${split.oldIsin}.`);
  const affected = agreements.inOrder().filter(({ basket }) => basket.includes(split.oldIsin));
  for (const agreement of affected) transformAgreement(scope, agreement, split, proceeds);
  return affected.flatMap(({ id }) => agreements.get(id) ?? []);
}

/** Rights that have lapsed cannot come back. A loan of them is closed out at their last price. */
export function endTransfersOf(scope: Scope, isin: string): void {
  const { claims, financing } = scope.books;
  for (const { service, basket, ref } of financing.agreements.inOrder())
    if (service === 'loan' && basket[0] === isin) closeOut(scope, { kind: 'close-out-agreement', ref });
  for (const transfer of claims.transfersBy.get(isin)) claims.transfers.put({ ...transfer, quantity: 0n });
}
