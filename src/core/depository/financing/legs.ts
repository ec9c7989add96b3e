import { following } from '../../../basics/calendar.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { magnitude, shareOut } from '../../../basics/fraction.ts';
import type { Scope } from '../books.ts';
import type { Instruction, Pair } from '../instruction.ts';
import { cancel } from '../lifecycle/cancellation.ts';
import { generate } from '../lifecycle/generation.ts';
import type { Agreement } from './register.ts';
import { type Line, valueOf } from './valuation.ts';

/** One instruction of an agreement. Its amount goes to the deliverer. */
export interface Leg extends Line {
  readonly from: 'owner' | 'holder';
  readonly purpose: 'opening' | 'closing' | 'margin';
  readonly amount: Hundredths;
}

/** The transaction type of the delivering side, by service and purpose. */
const TYPES = {
  loan: { opening: 'SECL', closing: 'SECB', margin: 'COLO' },
  triparty: { opening: 'TRPO', closing: 'TRVO', margin: 'COLO' },
} as const;

/** Several legs are linked, and settle all together in a batch. One alone goes to RTGS. */
export function instructLegs(scope: Scope, agreement: Agreement, legs: readonly Leg[]): Pair[] {
  const { books, directory, businessDay } = scope;
  const { ref: marketRef, service, currency, legs: count } = books.financing.agreements.require(agreement.id);
  const refOf = (index: number): string => `${marketRef}.${count + index + 1}`;
  const details = { agreement: marketRef, marketRef };
  const owner = { participant: agreement.owner, account: agreement.ownerAccount, details };
  const holder = { participant: agreement.holder, account: agreement.holderAccount, details };
  const settlementDate = following(directory.settlementDays(currency), businessDay);
  books.financing.update(agreement, { legs: count + legs.length });
  return legs.map(({ from, purpose, isin, quantity, amount }, index) => {
    // Both members have a side of every leg, so the owner's sides can carry all the links.
    const links = index > 0 ? [{ relation: 'WITH' as const, ref: refOf(0) }] : undefined;
    const linked = { ...owner, details: { ...details, links } };
    return generate(scope, {
      ref: refOf(index),
      deliverer: from === 'owner' ? linked : holder,
      receiver: from === 'owner' ? holder : linked,
      isin,
      quantity,
      currency: amount > 0n ? currency : undefined,
      amount,
      tradeDate: businessDay,
      settlementDate,
      transactionType: TYPES[service][purpose],
      system: legs.length > 1 ? 'batch' : 'rtgs',
    });
  });
}

/** Shares an amount among lines by their value. */
export function legsFor(
  scope: Scope,
  agreement: Agreement,
  { from, purpose }: Pick<Leg, 'from' | 'purpose'>,
  lines: readonly Line[],
  amount = 0n,
): Leg[] {
  const shares = shareOut(amount, lines, (line) => valueOf(scope, agreement, line) + 1n);
  return shares.map(([{ isin, quantity }, share]) => ({ from, purpose, isin, quantity, amount: share }));
}

/** Cash alone, to the owner, or below zero from it. */
export const cashLeg = ({ basket: [isin] }: Agreement, toOwner: Hundredths): Leg => ({
  from: toOwner > 0n ? 'owner' : 'holder',
  purpose: 'margin',
  isin,
  quantity: 0n,
  amount: magnitude(toOwner),
});

export function cancelLegs(
  scope: Scope,
  { ref }: Agreement,
  why: string,
  test: (side: Instruction) => boolean = () => true,
): void {
  for (const side of scope.books.financing.legsOf.get(ref).filter(test))
    if (scope.books.instructions.get(side.id)) cancel(scope, side, 'CANS', why);
}
