import { daysBetween, warsawDay } from '../../../basics/dates.ts';
import { type Hundredths, hundredths } from '../../../basics/decimal.ts';
import { fractionOf, fromPercent, greatest, product, rounded } from '../../../basics/fraction.ts';
import type { CommandOf, Refusal, Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import type { Instruction } from '../instruction.ts';
import { cancelLegs, cashLeg, instructLegs, type Leg, legsFor } from './legs.ts';
import { cancelOrder, reportRepo, tellState } from './notices.ts';
import {
  type Agreement,
  type FinancingOrder,
  isMargin,
  loanRefOf,
  type OrderTerms,
  owedUnder,
} from './register.ts';
import {
  chooseCollateral,
  chooseExcess,
  type Line,
  requiredCollateral,
  Spare,
  valueOfAll,
} from './valuation.ts';

/** Business days after its opening date on which an agreement can still open. */
const GRACE_DAYS = 3;
const DAYS_A_YEAR: Readonly<Record<string, bigint>> = { PLN: 365n };
const USUAL_DAYS_A_YEAR = 360n;

export type Party = Pick<FinancingOrder, 'participant' | 'account'> & { readonly ref?: string };

export const linesOf = ({ books }: Scope, { ref }: Agreement): Line[] => books.claims.transfersBy.get(ref);
const isAgreed = ({ status }: Agreement): boolean => status === 'MACH' || status === 'PEND';

function revalued(scope: Scope, agreement: Agreement): Agreement {
  const {
    service,
    basket: [isin],
    size,
  } = agreement;
  const lines =
    isAgreed(agreement) && service === 'loan' ? [{ isin, quantity: size }] : linesOf(scope, agreement);
  return scope.books.financing.update(agreement, { value: valueOfAll(scope, agreement, lines) });
}

export function agree(
  scope: Scope,
  given: Pick<Agreement, 'id' | 'service' | 'isAutomatic'>,
  owner: Party,
  holder: Party,
  { basket, size, currency, rate = '0', opensOn, closesOn, ownInstructions = false }: OrderTerms,
): Agreement {
  const stored = scope.books.financing.agreements.put({
    ...given,
    ref: given.service === 'loan' ? loanRefOf(given) : `TPRP.${given.id}`,
    owner: owner.participant,
    ownerAccount: owner.account,
    ownerRef: owner.ref,
    holder: holder.participant,
    holderAccount: holder.account,
    holderRef: holder.ref,
    basket,
    size: hundredths(size),
    currency,
    rate,
    opensOn,
    closesOn,
    ownInstructions,
    status: 'MACH',
    cash: 0n,
    accrued: 0n,
    value: 0n,
    valuedOn: scope.businessDay,
    legs: 0,
  });
  const agreement = revalued(scope, stored);
  tellState(scope, agreement);
  return agreement;
}

export function end(
  scope: Scope,
  agreement: Agreement,
  status: 'CLSD' | 'CAND',
  reason?: string,
  text?: string,
): void {
  cancelLegs(scope, agreement, `${agreement.ref} has ended`);
  tellState(scope, scope.books.financing.update(agreement, { status, value: 0n }), reason, text);
}

export function openingOfLoan(scope: Scope, { basket: [isin], size, value }: Agreement): Leg {
  return {
    from: 'owner',
    purpose: 'opening',
    isin,
    quantity: size,
    amount: requiredCollateral(scope, value),
  };
}

function openingOfRepo(scope: Scope, repo: Agreement, spare: Spare): Leg[] {
  const lines = chooseCollateral(scope, repo, repo.size, spare);
  const isCovered = valueOfAll(scope, repo, lines) >= repo.size;
  if (!isCovered && repo.status !== 'PEND')
    tellState(
      scope,
      scope.books.financing.update(repo, { status: 'PEND' }),
      'LACK',
      'The seller lacks securities of the basket.',
    );
  return isCovered ? legsFor(scope, repo, { from: 'owner', purpose: 'opening' }, lines, repo.size) : [];
}

/** A loan's collateral follows its value. A repo's securities follow its cash, and cash goes back where they are lacking. */
function marginOf(scope: Scope, agreement: Agreement, spare: Spare): Leg[] {
  if (agreement.service === 'loan') {
    const call = requiredCollateral(scope, agreement.value) - agreement.cash;
    return call === 0n ? [] : [cashLeg(agreement, call)];
  }
  const lacking = owedUnder(agreement) - agreement.value;
  if (lacking <= 0n)
    return legsFor(
      scope,
      agreement,
      { from: 'holder', purpose: 'margin' },
      chooseExcess(scope, agreement, linesOf(scope, agreement), -lacking),
    );
  const lines = chooseCollateral(scope, agreement, lacking, spare);
  const rest = lacking - valueOfAll(scope, agreement, lines);
  return [
    ...legsFor(scope, agreement, { from: 'owner', purpose: 'margin' }, lines),
    ...(rest > 0n ? [cashLeg(agreement, -rest)] : []),
  ];
}

/**
 * The legs that return these securities to their owner. By default that is against all that the owner owes, with the
 * fee or the interest.
 */
export function closingOf(
  scope: Scope,
  agreement: Agreement,
  lines: readonly Line[],
  amount = owedUnder(agreement),
): Leg[] {
  return legsFor(scope, agreement, { from: 'holder', purpose: 'closing' }, lines, greatest(amount, 0n));
}

const isDue = ({ businessDay }: Scope, { closesOn }: Agreement): boolean =>
  closesOn !== undefined && closesOn <= businessDay;

/** Once no securities are out, only cash is left to settle. A repo that still runs gets new collateral instead. */
const isWindingUp = (scope: Scope, agreement: Agreement): boolean =>
  agreement.status === 'OPEN' &&
  linesOf(scope, agreement).length === 0 &&
  (agreement.service === 'loan' || isDue(scope, agreement) || owedUnder(agreement) <= 0n);

function legsDue(scope: Scope, agreement: Agreement, spare: Spare): Leg[] {
  if (isAgreed(agreement)) {
    if (agreement.ownInstructions || agreement.opensOn > scope.businessDay) return [];
    return agreement.service === 'loan'
      ? [openingOfLoan(scope, agreement)]
      : openingOfRepo(scope, agreement, spare);
  }
  if (isWindingUp(scope, agreement)) return [cashLeg(agreement, -owedUnder(agreement))];
  return isDue(scope, agreement)
    ? closingOf(scope, agreement, linesOf(scope, agreement))
    : marginOf(scope, agreement, spare);
}

/**
 * Whether a pending change of collateral is to be worked out again. A substitution waits for a batch, so it is left
 * alone for a whole day.
 */
function isStale(scope: Scope, agreement: Agreement, side: Instruction): boolean {
  const isRecent = side.acceptedOn >= scope.directory.poland.addBusinessDays(scope.businessDay, -1);
  return isMargin(side) && (side.system === 'rtgs' || !isRecent || isDue(scope, agreement));
}

/**
 * Enters whatever the agreement needs today, unless a matched opening or closing is on its way. A pending change of its
 * collateral is worked out anew.
 */
export function review(scope: Scope, given: Agreement, spare = new Spare(scope)): void {
  const { books } = scope;
  const agreement = revalued(scope, given);
  cancelLegs(scope, agreement, `${agreement.ref} has been valued again`, (side) =>
    isStale(scope, agreement, side),
  );
  if (books.financing.legsOf.get(agreement.ref).some(({ counterpartId }) => counterpartId !== undefined))
    return;
  if (isWindingUp(scope, agreement) && owedUnder(agreement) === 0n) {
    end(scope, agreement, 'CLSD');
    return;
  }
  const legs = legsDue(scope, agreement, spare);
  if (legs.some(({ purpose }) => purpose === 'closing'))
    cancelLegs(scope, agreement, `The depository closes ${agreement.ref}`);
  for (const leg of legs)
    if (leg.from === 'owner') spare.promise(agreement.owner, agreement.ownerAccount, leg);
  // Each change of collateral helps on its own, so it waits for no other.
  const groups = legs.every(({ purpose }) => purpose === 'margin') ? legs.map((leg) => [leg]) : [legs];
  for (const group of groups) instructLegs(scope, agreement, group);
}

/** Tells what has settled under each agreement, and winds up those that it has ended. Returns whether there was any. */
export function followSettlements(scope: Scope): boolean {
  const { books, cascade } = scope;
  if (cascade.agreements.size === 0) return false;
  for (const ref of cascade.agreements) {
    const changed = books.financing.open(ref);
    cascade.agreements.delete(ref);
    if (!changed) continue;
    const agreement = revalued(scope, changed);
    const isOver = isWindingUp(scope, agreement);
    if (!isOver || owedUnder(agreement) !== 0n) tellState(scope, agreement);
    if (isOver) review(scope, agreement);
  }
  return true;
}

/** A loan's fee runs on its last value, and a repo's interest on its cash. Each step is rounded half up. */
function accruedBy(
  { businessDay }: Scope,
  { service, status, value, cash, rate, currency, valuedOn }: Agreement,
): Hundredths {
  const base = service === 'loan' ? -value : greatest(cash, 0n);
  const days = status === 'OPEN' ? BigInt(daysBetween(valuedOn, businessDay)) : 0n;
  return rounded(
    product([base * days, DAYS_A_YEAR[currency] ?? USUAL_DAYS_A_YEAR], fractionOf(fromPercent(rate))),
  );
}

/** At the opening of each day, before its corporate actions change any value. */
export function accrue(scope: Scope): void {
  const { financing } = scope.books;
  for (const agreement of financing.agreements.inOrder())
    financing.update(agreement, {
      accrued: agreement.accrued + accruedBy(scope, agreement),
      valuedOn: scope.businessDay,
    });
}

/** At the opening of each day, at the last prices. */
export function* revalueAll(scope: Scope): Steps {
  const { financing } = scope.books;
  const spare = new Spare(scope);
  for (const agreement of financing.agreements.inOrder()) {
    review(scope, agreement, spare);
    const reviewed = financing.open(agreement.ref);
    if (reviewed?.service === 'loan') tellState(scope, reviewed);
    yield;
  }
}

/** Before each batch, for the repos whose sellers have lacked securities. */
export function openWaitingRepos(scope: Scope): void {
  const spare = new Spare(scope);
  for (const repo of scope.books.financing.agreements.inOrder())
    if (repo.status === 'PEND') review(scope, repo, spare);
}

/** At the end of a day, when the business day is already the next. */
export function* closeFinancingDay(scope: Scope): Steps {
  const { books, directory, businessDay } = scope;
  const { orders, agreements } = books.financing;
  for (const order of orders.inOrder())
    if (order.terms.opensOn < businessDay && orders.get(order.id)) cancelOrder(scope, order, 'EXPI');
  for (const agreement of agreements.inOrder()) {
    const hasLapsed =
      directory.poland.addBusinessDays(agreement.opensOn, GRACE_DAYS) < businessDay ||
      isDue(scope, agreement);
    if (isAgreed(agreement) && hasLapsed) end(scope, agreement, 'CAND', 'EXPI', 'It has not opened in time.');
    else if (agreement.service === 'triparty' && !isAgreed(agreement))
      reportRepo(scope, agreement, warsawDay(scope.now));
    yield;
  }
}

/** After a party's default, the holder keeps the securities at their market value, and only the difference is paid. */
export function closeOut(scope: Scope, { ref }: CommandOf<'close-out-agreement'>): Refusal {
  const { books, businessDay } = scope;
  const agreement = books.financing.open(ref);
  if (!agreement) return `There is no open loan or tri-party repo ${ref}.`;
  if (isAgreed(agreement)) {
    end(scope, agreement, 'CAND', 'CANS', 'The operator has ended it.');
    return undefined;
  }
  const kept = valueOfAll(scope, { ...agreement, service: 'loan' }, linesOf(scope, agreement));
  cancelLegs(scope, agreement, `${ref} has been closed out`);
  for (const transfer of books.claims.transfersBy.get(ref))
    books.claims.transfers.put({ ...transfer, quantity: 0n });
  books.financing.update(agreement, { cash: agreement.cash - kept, closesOn: businessDay });
  scope.cascade.agreements.add(ref);
  return undefined;
}
