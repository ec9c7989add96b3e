import { formatMoney, type Hundredths } from '../../../basics/decimal.ts';
import { HOUR } from '../../../basics/delivery.ts';
import { fractionOf, product, rounded } from '../../../basics/fraction.ts';
import type { PaymentView } from '../../../messages/energy/clearing.ts';
import { available, OUTSIDE } from '../../ledger/ledger.ts';
import type { Payment, Scope } from '../books.ts';
import { cashAccount, freeOf, type Funds, fundsOf } from '../margins/funds.ts';
import { parametersOn } from '../parameters.ts';

/** The house is a party to every payment, and stands for it with funds that the ledger does not keep. */
const HOUSE_FUNDS = available(OUTSIDE, 'HOUSE', 'PLN');

export function viewOfPayment({ id, purpose, subject, client, amount, dueOn, status }: Payment): PaymentView {
  return {
    id,
    purpose,
    subject,
    client,
    amount: { currency: 'PLN', value: formatMoney(amount) },
    dueOn,
    status,
  };
}

/** With a `ref` it is a payment from or to the house. Without, the cash comes from or goes to the member's bank. */
export function bookCash(
  { books, now, businessDay }: Scope,
  member: string,
  quantity: Hundredths,
  cause: string,
  ref?: string,
): void {
  const from = ref ? HOUSE_FUNDS : cashAccount(OUTSIDE);
  if (quantity !== 0n)
    books.ledger.post([{ from, to: cashAccount(member), quantity }], {
      at: now,
      day: businessDay,
      cause,
      ref,
    });
}

export function planPayment({ books }: Scope, payment: Omit<Payment, 'id' | 'status'>): Payment {
  return books.payments.put({ ...payment, id: books.work.next('payment'), status: 'PLAN' });
}

function conclude(scope: Scope, payment: Payment, status: Payment['status']): void {
  if (status === payment.status) return;
  if (status === 'PAID') bookCash(scope, payment.member, payment.amount, payment.purpose, payment.subject);
  scope.send(payment.member, {
    kind: 'energy-payment',
    ...viewOfPayment(scope.books.payments.put({ ...payment, status })),
  });
}

function lateInterest(scope: Scope, { purpose, amount, dueOn }: Payment): Hundredths {
  const days = BigInt((Date.parse(scope.businessDay) - Date.parse(dueOn)) / (24 * HOUR));
  return purpose === 'fee'
    ? rounded(product([amount * days, 365n * 100n], fractionOf(parametersOn(scope).lateInterestPercent)))
    : 0n;
}

/** A fee is never taken from what is blocked, nor the loss of a closing from what is blocked for deliveries. */
function leavesCover(funds: Funds, { purpose, amount, status }: Payment, interest: Hundredths): boolean {
  if (purpose === 'fee') return freeOf(funds) + (status === 'UNPD' ? 0n : amount) + interest >= 0n;
  return purpose !== 'closing' || funds.cash + amount >= funds.goods + funds.account.settlementMargin;
}

/** A debit is taken whole or not at all. */
function pay(scope: Scope, payment: Payment): void {
  const { member, amount, subject } = payment;
  const funds = fundsOf(scope, member);
  if (amount > 0n) {
    conclude(scope, payment, funds.account.standing === 'default' ? 'WHLD' : 'PAID');
    return;
  }
  const interest = lateInterest(scope, payment);
  const canPay = funds.cash + amount + interest >= 0n && leavesCover(funds, payment, interest);
  conclude(scope, payment, canPay ? 'PAID' : 'UNPD');
  if (canPay && interest !== 0n)
    conclude(
      scope,
      planPayment(scope, {
        member,
        purpose: 'interest',
        subject,
        amount: interest,
        dueOn: scope.businessDay,
      }),
      'PAID',
    );
}

/** Credits go first, since they may pay for the debits. */
export function payWhatIsDue(scope: Scope, only?: string): void {
  const due = scope.books.payments
    .inOrder()
    .filter(({ member, dueOn }) => (only ?? member) === member && dueOn <= scope.businessDay);
  const turn = ({ amount, purpose }: Payment): number => (amount > 0n ? 0 : purpose === 'fee' ? 2 : 1);
  for (const payment of due.sort((a, b) => turn(a) - turn(b))) pay(scope, payment);
}
