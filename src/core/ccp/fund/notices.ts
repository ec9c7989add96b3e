import { magnitude } from '../../../basics/fraction.ts';
import { warsawInstant, warsawTime } from '../../../basics/dates.ts';
import { formatMoney, type Hundredths } from '../../../basics/decimal.ts';
import type { FundPart } from '../../../messages/ccp/fund.ts';
import type { Money } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import { keepCalculation, type Working } from '../calculations.ts';
import { payerOf } from '../members.ts';
import type { Payment } from './books.ts';

const zloty = (amount: Hundredths): Money => ({ currency: 'PLN', value: formatMoney(amount) });

/** Tells a member of a figure that is no payment. */
export function announceFigure(
  scope: Scope,
  event: 'update' | 'use' | 'leaving',
  { member, part }: { member: string; part: FundPart },
  working: Working,
): void {
  const calculationId = String(keepCalculation(scope, { member, kind: event, subject: part }, working));
  scope.send(member, {
    kind: 'fund-notice',
    event,
    member,
    part,
    amount: zloty(working.result),
    calculationId,
  });
}

export function announcePayment(
  scope: Scope,
  { id, member, kind, part, amount, dueOn, status, calculationId }: Payment,
): void {
  for (const recipient of new Set([member, payerOf(scope, member)])) {
    if (recipient === scope.settings.code) continue;
    scope.send(recipient, {
      kind: 'fund-notice',
      event: kind,
      member,
      part,
      amount: zloty(magnitude(amount)),
      direction: amount > 0n ? 'debit' : 'credit',
      paymentId: String(id),
      dueAt: warsawTime(warsawInstant(dueOn, scope.settings.fund.deadline)),
      status,
      calculationId: String(calculationId),
    });
  }
}
