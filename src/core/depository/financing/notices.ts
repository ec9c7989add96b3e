import { formatMoney, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import type { LoanOrderStatus } from '../../../messages/financing.ts';
import { stated } from '../../../messages/quantities.ts';
import { type Money, type Status, statusOf } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import { type Agreement, type FinancingOrder, loanRefOf } from './register.ts';
import { requiredCollateral, valueOf } from './valuation.ts';

const moneyIn = ({ currency }: Agreement, value: Hundredths): Money => ({
  currency,
  value: formatMoney(value),
});

const partiesTo = ({ owner, ownerRef, holder, holderRef }: Agreement): [string, string | undefined][] => [
  [owner, ownerRef],
  [holder, holderRef],
];

function tellLoan(scope: Scope, loan: Agreement, statuses: Status[]): void {
  const {
    ref: loanRef,
    status,
    value,
    cash,
    accrued,
    basket: [isin],
  } = loan;
  const lent = scope.books.claims.lentUnder(loan);
  for (const [recipient, relatedRef] of partiesTo(loan))
    scope.send(recipient, {
      kind: 'loan-status',
      relatedRef,
      loanRef,
      statuses,
      isAutomatic: loan.isAutomatic,
      lender: loan.owner,
      borrower: loan.holder,
      isin,
      quantity: stated(scope, isin, status === 'MACH' ? loan.size : lent),
      openingDate: loan.opensOn,
      returnDate: loan.closesOn,
      feeRate: loan.rate,
      value: moneyIn(loan, value),
      required: moneyIn(loan, requiredCollateral(scope, value)),
      collateral: moneyIn(loan, status === 'OPEN' && cash > 0n ? cash : 0n),
      fee: moneyIn(loan, -accrued),
    });
}

/** Tells both parties where their agreement stands. */
export function tellState(scope: Scope, agreement: Agreement, reason?: string, text?: string): void {
  const statuses = statusOf(agreement.status, reason, text);
  if (agreement.service === 'loan') tellLoan(scope, agreement, statuses);
  else
    for (const [recipient, relatedRef] of partiesTo(agreement))
      scope.send(recipient, { kind: 'triparty-status', relatedRef, repoRef: agreement.ref, statuses });
}

/** Sends both parties the repo's statement at the end of a day. */
export function reportRepo(scope: Scope, repo: Agreement, day: string): void {
  const collateral = scope.books.claims.transfersBy.get(repo.ref).map((line) => ({
    isin: line.isin,
    quantity: stated(scope, line.isin, line.quantity, day),
    value: moneyIn(repo, valueOf(scope, repo, line)),
  }));
  for (const [recipient] of partiesTo(repo))
    scope.send(recipient, {
      kind: 'triparty-statement',
      day,
      repoRef: repo.ref,
      seller: repo.owner,
      buyer: repo.holder,
      closingDate: repo.closesOn,
      cash: moneyIn(repo, repo.cash > 0n ? repo.cash : 0n),
      interest: moneyIn(repo, repo.accrued),
      value: moneyIn(
        repo,
        total(collateral, ({ value }) => hundredths(value.value)),
      ),
      collateral,
    });
}

/** The notice of a demand names neither the borrower nor the lender. */
export function tellOfDemand(
  scope: Scope,
  recipient: string,
  demand: FinancingOrder,
  statuses: Status[],
  more: Partial<LoanOrderStatus> = {},
): void {
  const {
    basket: [isin],
    size,
    opensOn,
    closesOn,
    rate,
  } = demand.terms;
  scope.send(recipient, {
    relatedRef: recipient === demand.participant ? demand.ref : undefined,
    loanRef: loanRefOf(demand),
    isin,
    quantity: stated(scope, isin, hundredths(size)),
    openingDate: opensOn,
    returnDate: closesOn,
    feeRate: rate,
    ...more,
    kind: 'loan-order-status',
    statuses,
  });
}

/** Ends an order that has led to no agreement. */
export function cancelOrder(
  scope: Scope,
  order: FinancingOrder,
  reason: 'CANI' | 'CANS' | 'EXPI',
  text?: string,
): void {
  const { kind, participant, ref: relatedRef, id, demandId = id } = order;
  const statuses = statusOf('CAND', reason, text);
  scope.books.financing.orders.put({ ...order, status: 'cancelled' });
  if (kind === 'demand') {
    tellOfDemand(scope, participant, order, statuses);
    for (const offer of scope.books.financing.ordersBy.get(loanRefOf(order)))
      cancelOrder(scope, offer, 'CANS', 'The demand has ended.');
  } else if (kind === 'offer')
    scope.send(participant, {
      kind: 'loan-request-status',
      relatedRef,
      loanRef: loanRefOf({ id: demandId }),
      offerRef: String(id),
      statuses,
    });
  else scope.send(participant, { kind: 'triparty-status', relatedRef, statuses });
}
