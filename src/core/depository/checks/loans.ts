import { formatMoney, formatQuantity } from '../../../basics/decimal.ts';
import type { SettlementInstruction } from '../../../messages/settlement.ts';
import { Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { type Agreement, isMargin, LOAN_REF } from '../financing/register.ts';
import { requiredCollateral } from '../financing/valuation.ts';
import type { Order } from '../instruction.ts';

/**
 * The loan that an instruction names. kdpw XML has an element for it, and ISO 15022 and ISO 20022 give it as the deal
 * reference.
 */
export function loanNamedBy(
  { loanRef, marketRef }: SettlementInstruction,
  transactionType: string,
): string | undefined {
  if (transactionType !== 'SECL' && transactionType !== 'SECB') return undefined;
  return loanRef ?? (LOAN_REF.test(marketRef ?? '') ? marketRef : undefined);
}

function checkState(
  { books }: Scope,
  order: Order,
  loan: Agreement,
  isOpening: boolean,
): Rejection | undefined {
  const isExpected = isOpening ? loan.status === 'MACH' : loan.status === 'OPEN';
  if (!isExpected)
    return new Rejection(
      'TL02',
      `${loan.ref} has the status ${loan.status}, so it cannot be ${isOpening ? 'opened' : 'closed'}.`,
    );
  const rival = books.financing.legsOf
    .get(loan.ref)
    .find(
      (side) =>
        !isMargin(side) && (side.counterpartId !== undefined || side.participant === order.participant),
    );
  if (rival) return new Rejection('TL02', `An instruction for ${loan.ref} is already pending.`);
  return isOpening && !loan.ownInstructions
    ? new Rejection('TL02', `The depository opens ${loan.ref} itself.`)
    : undefined;
}

/** The first term in which the instruction differs from its loan, worded as what it should have had. */
function differenceFrom(scope: Scope, order: Order, loan: Agreement, isOpening: boolean): string | undefined {
  const [isin] = loan.basket;
  const isLender = order.participant === loan.owner;
  const lent = scope.books.claims.lentUnder(loan);
  if (order.counterparty !== (isLender ? loan.holder : loan.owner))
    return `the counterparty ${isLender ? loan.holder : loan.owner}`;
  if (order.transactionType !== (isLender ? 'SECL' : 'SECB')) return `the type ${isLender ? 'SECL' : 'SECB'}`;
  if (order.isin !== isin) return `the ISIN ${isin}`;
  if ((order.currency ?? loan.currency) !== loan.currency) return `its amount in ${loan.currency}`;
  if (!isOpening && order.quantity > lent) return `a quantity of at most ${formatQuantity(lent)}`;
  if (!isOpening)
    return order.amount > loan.cash ? `an amount of at most ${formatMoney(loan.cash)}` : undefined;
  const required = requiredCollateral(scope, loan.value);
  if (order.quantity !== loan.size) return `the quantity ${formatQuantity(loan.size)}`;
  return order.amount < required ? `the collateral of ${formatMoney(required)} as its amount` : undefined;
}

/** For an instruction by which a party opens or closes its loan (014, TL01 to TL04). */
export function checkLoanLeg(scope: Scope, order: Order, loanRef: string): Rejection | undefined {
  const { participant, account, movement } = order;
  const loan = scope.books.financing.find(loanRef);
  if (loan?.service !== 'loan' || ![loan.owner, loan.holder].includes(participant))
    return new Rejection('TL01', `You have no loan ${loanRef}.`);
  const isLender = participant === loan.owner;
  const isOpening = isLender === (movement === 'deliver');
  const fault = checkState(scope, order, loan, isOpening);
  if (fault) return fault;
  const own = isLender ? loan.ownerAccount : loan.holderAccount;
  if (account !== own)
    return new Rejection(movement === 'receive' ? 'TL04' : 'TL03', `${loanRef} is on your account ${own}.`);
  const wanted = differenceFrom(scope, order, loan, isOpening);
  return wanted === undefined
    ? undefined
    : new Rejection('TL03', `To agree with ${loanRef}, it must have ${wanted}.`);
}
