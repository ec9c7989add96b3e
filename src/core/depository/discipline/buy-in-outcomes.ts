import { divideHalfUp, formatMoney, type Hundredths } from '../../../basics/decimal.ts';
import { available, CASH_ACCOUNT } from '../../ledger/ledger.ts';
import { Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { type Instruction, type Pair, remainingAmount, remainingQuantity } from '../instruction.ts';
import { enter } from '../lifecycle/acceptance.ts';
import { cancel } from '../lifecycle/cancellation.ts';
import { pairUp } from '../matching/matching.ts';
import { amountFor } from '../settlement/booking.ts';
import { noteCredits, touch } from '../settlement/rtgs.ts';
import { confirmBuyIn } from './buy-in-notices.ts';
import type { BuyIn } from './register.ts';
import { marketValue } from './valuation.ts';

interface Figure {
  readonly value: Hundredths;
  readonly formula: string;
}

const plain = (value: Hundredths): Figure => ({ value, formula: formatMoney(value) });

/** What was agreed for this part. A free delivery counts at its value on the trade date. */
function agreedFor(
  scope: Scope,
  { isin, currency }: BuyIn,
  delivery: Instruction,
  quantity: Hundredths,
): Figure | undefined {
  return delivery.currency
    ? plain(amountFor(delivery, quantity))
    : marketValue(scope, { isin, currency, quantity }, delivery.tradeDate);
}

/** The seller makes good a rise, and gains nothing from a fall. */
function excess(paid: Figure, agreed: Figure): Pick<BuyIn, 'amount' | 'formula'> {
  return {
    amount: paid.value > agreed.value ? paid.value - agreed.value : 0n,
    formula: `max(${paid.formula} − ${agreed.formula}, 0)`,
  };
}

/** Pays the whole amount if the seller has it, and otherwise nothing. Returns whether it has paid. */
export function tryToPay(scope: Scope, { id, seller, buyer, currency, amount }: BuyIn): boolean {
  const { books, now, businessDay } = scope;
  const from = available(seller, CASH_ACCOUNT, currency);
  const to = available(buyer, CASH_ACCOUNT, currency);
  if (books.ledger.balance(from) < amount) return false;
  if (amount > 0n)
    books.ledger.post([{ from, to, quantity: amount }], {
      at: now,
      day: businessDay,
      cause: 'buy-in',
      ref: String(id),
    });
  noteCredits(scope, [to]);
  return true;
}

/** V.4: at the price of the business day before the payment. The instruction is cancelled only once that is made. */
export function compensate(scope: Scope, buyIn: BuyIn, pair: Pair): void {
  const { buyIns } = scope.books.discipline;
  const quantity = remainingQuantity(pair.delivery);
  const market = marketValue(
    scope,
    { ...buyIn, quantity },
    scope.directory.poland.addBusinessDays(scope.businessDay, -1),
  );
  const agreed = agreedFor(scope, buyIn, pair.delivery, quantity);
  const figures =
    market && agreed
      ? excess(market, agreed)
      : { formula: `${buyIn.isin} has no price in ${buyIn.currency}` };
  const owed = buyIns.put({ ...buyIn, ...figures, stage: 'compensating' });
  if (!market || !tryToPay(scope, owed)) return;
  confirmBuyIn(scope, buyIns.put({ ...owed, stage: 'done' }), pair, {
    quantity,
    amount: remainingAmount(pair.delivery),
  });
  cancel(scope, pair.delivery, 'CANS', `Compensated in buy-in ${buyIn.id}`);
}

/** What was not bought is due again, under the same references. */
function reinstruct(
  scope: Scope,
  { delivery, receipt }: Pair,
  quantity: Hundredths,
  amount: Hundredths,
): void {
  const again = (side: Instruction): Instruction =>
    enter(
      scope,
      { ...side, quantity, amount, hold: false, settlementDate: scope.businessDay },
      side.messageId,
    );
  touch(scope, pairUp(scope, again(delivery), again(receipt), amount, scope.businessDay).delivery);
}

/** The buyer has had these securities from another, so the seller may no longer deliver them. */
export function applyPurchase(
  scope: Scope,
  buyIn: BuyIn,
  pair: Pair,
  purchase: Instruction,
): Rejection | undefined {
  const { delivery } = pair;
  const wanted = remainingQuantity(delivery);
  const bought = purchase.settledQuantity < wanted ? purchase.settledQuantity : wanted;
  const cost = divideHalfUp(purchase.settledAmount * bought, purchase.settledQuantity);
  const agreed = agreedFor(scope, buyIn, delivery, bought);
  const amount = amountFor(delivery, bought);
  if (!agreed) return new Rejection('PRIC', `${buyIn.isin} has no price for ${delivery.tradeDate}.`);
  const owed = { ...buyIn, ...excess(plain(cost), agreed), bought, purchaseRef: purchase.ref };
  scope.books.discipline.buyIns.put({ ...owed, stage: tryToPay(scope, owed) ? 'done' : 'owed' });
  confirmBuyIn(scope, owed, pair, { quantity: bought, amount, cost });
  cancel(scope, delivery, 'CANS', `Bought in by buy-in ${buyIn.id}`);
  if (bought < wanted) reinstruct(scope, pair, wanted - bought, remainingAmount(delivery) - amount);
  return undefined;
}
