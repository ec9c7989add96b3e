import { greatest, magnitude, shareOut, sum } from '../../../basics/fraction.ts';
import { formatMoney, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import type { Scope } from '../books.ts';
import { type Step, step, type Working } from '../calculations.ts';
import { coverOf } from '../collateral/register.ts';
import { isInDefault } from '../members.ts';
import { FUND_BALANCE } from './books.ts';
import { completeLeaving } from './membership.ts';
import { attemptDue, openPayment, withdrawCall } from './payments.ts';
import { enterBasic } from './resources.ts';

/** For each part, what it lacks or has too much. A small difference is left, unless the minimum needs it (§ 10.4). */
function differences(scope: Scope, member: string, held: Hundredths): [Hundredths, Step][] {
  const { threshold, minimums } = scope.settings.fund;
  const parts = scope.books.fund.partsOf(member);
  if (parts.every(({ required }) => required === 0n))
    return [[-held, step('No contribution is required', `0.00 − ${formatMoney(held)}`, -held)]];
  return shareOut(held, parts, ({ required }) => required).map(([{ part, required }, share]) => {
    const isSmall =
      magnitude(required - share) < hundredths(threshold) && share >= hundredths(minimums[part]);
    const difference = isSmall ? 0n : required - share;
    const formula = `${formatMoney(required)} − ${formatMoney(share)}${isSmall ? `, below ${threshold}` : ''}`;
    return [difference, step(`Difference, ${part}`, formula, difference)];
  });
}

/** § 9: what the member must pay, or gets back. A refund is only ever in cash. */
function adjustmentFor(scope: Scope, member: string): Working {
  const { fund } = scope.books;
  const cover = coverOf(scope, member, FUND_BALANCE);
  const replenishments = fund.paymentsByMember.get(member).filter(({ kind }) => kind === 'replenishment');
  const promised = sum(replenishments.map(({ amount }) => amount));
  const gaps = differences(scope, member, cover.result + promised);
  const total = sum(gaps.map(([difference]) => difference));
  const cash = cover.holdings.find(({ asset }) => asset === 'PLN')?.quantity ?? 0n;
  const result = greatest(total, -cash);
  return {
    result,
    inputs: {
      ...cover.inputs,
      replenishmentDue: formatMoney(promised),
      threshold: scope.settings.fund.threshold,
    },
    steps: [
      ...cover.steps,
      ...gaps.map(([, each]) => each),
      step(result > 0n ? 'Call' : 'Refund', `max(${formatMoney(total)}, −${formatMoney(cash)})`, result),
    ],
  };
}

function adjust(scope: Scope, member: string): void {
  const { fund } = scope.books;
  const open = fund.paymentsByMember.get(member);
  // What the member holds is not known while the depository has yet to answer.
  if (open.some(({ requestRef }) => requestRef !== undefined)) return;
  const working = adjustmentFor(scope, member);
  if (working.result > 0n) openPayment(scope, { member, kind: 'call' }, working);
  else if (!fund.isBeingRestored) {
    enterBasic(scope, member, working.result, 'refund');
    openPayment(scope, { member, kind: 'refund' }, working);
  }
  // Last, so that interest on the old call does not take the cash that the new one needs.
  for (const call of open.filter(({ kind }) => kind === 'call')) withdrawCall(scope, call);
}

/** The morning after an update, once the day's securities are in: calls and refunds. */
export function adjustContributions(scope: Scope): void {
  const { contributions } = scope.books.fund;
  completeLeaving(scope);
  for (const member of new Set(contributions.inOrder().map((each) => each.member)))
    if (!isInDefault(scope, member)) adjust(scope, member);
  attemptDue(scope);
}
