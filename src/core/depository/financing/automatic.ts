import { following } from '../../../basics/calendar.ts';
import { formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { least } from '../../../basics/fraction.ts';
import { groupedBy, total } from '../../../basics/lists.ts';
import { compareText } from '../../../basics/text.ts';
import type { Steps } from '../../institution.ts';
import { available, CASH_ACCOUNT } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { checkAccountState } from '../checks/parties.ts';
import { type Instruction, remainingQuantity } from '../instruction.ts';
import { shortageOf } from '../settlement/booking.ts';
import { blockOn } from '../settlement/pending.ts';
import { isDue, settlePair } from '../settlement/rtgs.ts';
import { agree, openingOfLoan, type Party } from './agreements.ts';
import { cancelLegs, instructLegs, type Leg } from './legs.ts';
import { returnOf } from './loans.ts';
import { type Agreement, isMargin } from './register.ts';
import { holdingKey, requiredCollateral, Spare, valueOf } from './valuation.ts';

// Loans that the depository makes and returns by itself, at each batch that moves cash.

/** The cleared deliveries that are due from members who borrow, by holding. */
function clearedDeliveries(scope: Scope): Map<string, Instruction[]> {
  const { books, directory } = scope;
  const ids = books.select(
    (side) =>
      side.origin === 'ccp' &&
      side.movement === 'deliver' &&
      directory.participants.get(side.participant)?.lending?.borrows === true &&
      isDue(scope, side),
  );
  const deliveries = Array.from(ids, (id) => books.instructions.require(id));
  return groupedBy(deliveries, ({ participant, account, isin }) => holdingKey(participant, account, isin));
}

/**
 * Settles a loan's legs at once, because the batch that needs them cannot wait for RTGS. A leg that lacks its cover
 * stays pending.
 */
function settleAtOnce(scope: Scope, loan: Agreement, legs: readonly Leg[]): void {
  for (const pair of instructLegs(scope, loan, legs))
    if (isDue(scope, pair.delivery) && !blockOn(scope, pair) && !shortageOf(scope, pair))
      settlePair(scope, pair);
}

/** What each account of the pool gives towards `lacking`, the largest first. */
function lendersOf(
  scope: Scope,
  { participant: borrower, isin }: Instruction,
  lacking: Hundredths,
  spare: Spare,
): [Party, Hundredths][] {
  const pool = [...scope.directory.participants.values()]
    .filter(({ code, status }) => code !== borrower && status === 'active')
    .flatMap(({ code, lending }) =>
      [...new Set(lending?.accounts)].map((account) => ({ participant: code, account })),
    )
    .filter(
      ({ participant, account }) =>
        !checkAccountState(scope, participant, account, 'receive', scope.businessDay),
    )
    .map((lender): [Party, Hundredths] => [lender, spare.on(lender.participant, lender.account, isin)])
    .sort(([a, first], [b, second]) => Number(second - first) || compareText(a.participant, b.participant));
  let left = lacking;
  return pool.flatMap(([lender, quantity]): [Party, Hundredths][] => {
    const part = least(left, quantity);
    left -= part;
    return part > 0n ? [[lender, part]] : [];
  });
}

/** Nothing is borrowed unless it lets something settle, and the borrower has the cash for all its collateral. */
function borrowFor(scope: Scope, deliveries: readonly Instruction[], spare: Spare): boolean {
  const { books, directory, businessDay } = scope;
  const short = deliveries.filter(({ reason }) => reason === 'LACK');
  const [first] = short;
  if (!first) return false;
  const { participant, account, isin } = first;
  const { currency, type } = directory.listed(isin);
  // Rights are not lent, because their lender could then not exercise them.
  if (type === 'right') return false;
  const held = books.ledger.balance(available(participant, account, isin));
  const loans = lendersOf(scope, first, total(short, remainingQuantity) - held, spare);
  const borrowed = total(loans, ([, quantity]) => quantity);
  const values = loans.map(([, quantity]) =>
    valueOf(scope, { service: 'loan', currency }, { isin, quantity }),
  );
  const collateral = total(values, (value) => requiredCollateral(scope, value));
  const helps = short.some((side) => side.partial || remainingQuantity(side) <= held + borrowed);
  const days = directory.settlementDays(currency);
  if (!helps || loans.length === 0 || values.includes(0n) || !days.isBusinessDay(businessDay)) return false;
  if (books.ledger.balance(available(participant, CASH_ACCOUNT, currency)) < collateral) return false;

  const { automaticFee: rate, automaticDays } = directory.settings.depository.lending;
  const closesOn = following(days, directory.poland.addBusinessDays(businessDay, automaticDays));
  for (const [lender, quantity] of loans) {
    const terms = {
      basket: [isin],
      size: formatQuantity(quantity),
      currency,
      rate,
      opensOn: businessDay,
      closesOn,
    } as const;
    const given = { id: books.work.next('financing order'), service: 'loan', isAutomatic: true } as const;
    const loan = agree(scope, given, lender, { participant, account }, terms);
    settleAtOnce(scope, loan, [openingOfLoan(scope, loan)]);
  }
  return true;
}

function returnWhatItCan(scope: Scope, loan: Agreement, spare: Spare): void {
  const {
    holder,
    holderAccount,
    basket: [isin],
  } = loan;
  const quantity = least(scope.books.claims.lentUnder(loan), spare.on(holder, holderAccount, isin));
  if (quantity === 0n || scope.books.financing.legsOf.get(loan.ref).some((side) => !isMargin(side))) return;
  cancelLegs(scope, loan, `${loan.ref} is being returned`);
  settleAtOnce(scope, loan, returnOf(scope, loan, quantity));
}

/** After a batch: returns what borrowers can spare, and lends what they lack. Returns whether it has lent anything. */
export function* lendAutomatically(scope: Scope): Steps<boolean> {
  const { books, directory } = scope;
  const spare = new Spare(scope);
  for (const loan of books.financing.agreements.inOrder()) {
    if (loan.isAutomatic && loan.status === 'OPEN') returnWhatItCan(scope, loan, spare);
    yield;
  }
  if (![...directory.participants.values()].some(({ lending }) => lending?.borrows)) return false;
  let hasLent = false;
  for (const deliveries of clearedDeliveries(scope).values()) {
    if (borrowFor(scope, deliveries, spare)) hasLent = true;
    yield;
  }
  return hasLent;
}
