import { formatMoney, formatQuantity } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import { isSameReference } from '../../../basics/references.ts';
import type { TripartyInstruction } from '../../../messages/financing.ts';
import { statusOf } from '../../../messages/settlement.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { bookable, checkInstrument, checkQuantity } from '../checks/assets.ts';
import { agree, linesOf, review } from './agreements.ts';
import { instructLegs, legsFor } from './legs.ts';
import { cancelOrder, tellState } from './notices.ts';
import {
  type Action,
  checkCurrency,
  checkMember,
  checkOwnAccount,
  checkRate,
  checkTerm,
  enterOrder,
} from './orders.ts';
import { type Agreement, type FinancingOrder, type OrderTerms, owedUnder } from './register.ts';
import { chooseCollateral, haircutOf, Spare, valueOf, valueOfAll } from './valuation.ts';

type Handler = (scope: Scope, sender: string, message: TripartyInstruction) => Checked<Action>;

/** All the legs of an opening are linked, and this many may be. */
const LARGEST_BASKET = 50;

function checkBasket(
  scope: Scope,
  { basket = [], openingDate }: TripartyInstruction,
): Checked<OrderTerms['basket']> {
  const [first, ...others] = new Set(basket.map(({ isin }) => isin));
  if (first === undefined || others.length >= LARGEST_BASKET)
    return new Rejection('BSKT', `The basket must have from 1 to ${LARGEST_BASKET} securities.`);
  for (const isin of [first, ...others]) {
    const instrument = checkInstrument(scope, isin, openingDate ?? scope.businessDay);
    if (instrument instanceof Rejection) return instrument;
    if (haircutOf(scope, isin) === undefined)
      return new Rejection('BSKT', `${isin} has no haircut, so it is not taken as collateral.`);
  }
  return [first, ...others];
}

function checkTerms(scope: Scope, sender: string, message: TripartyInstruction): Checked<OrderTerms> {
  const {
    counterparty = '',
    amount,
    repoRate: rate,
    openingDate: opensOn = scope.businessDay,
    closingDate: closesOn,
  } = message;
  const size = amount && bookable(amount);
  if (!amount || !size || size < 0n)
    return new Rejection('P012', 'The amount must be above zero, with at most 12 digits.');
  if (counterparty === sender) return new Rejection('P039', 'The counterparty must be another member.');
  const { currency } = amount;
  const basket =
    checkMember(scope, counterparty) ??
    checkCurrency(scope, currency) ??
    checkTerm(scope, currency, opensOn, closesOn) ??
    checkRate(rate) ??
    checkBasket(scope, message);
  return basket instanceof Rejection
    ? basket
    : { basket, size: formatMoney(size), currency, rate, opensOn, closesOn, counterparty };
}

/** Each matching field, with the reason that a difference in it gives. */
const FIELDS: readonly [reason: string, read: (terms: OrderTerms) => unknown][] = [
  ['DMON', ({ size }) => size],
  ['NCRR', ({ currency }) => currency],
  ['REPO', ({ rate }) => Number(rate)],
  ['DDAT', ({ opensOn }) => opensOn],
  ['TERM', ({ closesOn }) => closesOn],
  ['DSEC', ({ basket }) => basket.toSorted().join()],
];

const differences = (a: OrderTerms, b: OrderTerms): string[] =>
  FIELDS.filter(([, read]) => read(a) !== read(b)).map(([reason]) => reason);

function matchOrder(scope: Scope, own: FinancingOrder): void {
  const { financing } = scope.books;
  const { participant, kind, terms } = own;
  const candidates = financing.ordersBy
    .get(`${terms.counterparty ?? ''} ${participant}`)
    .filter((other) => other.kind !== kind);
  const other = candidates.find((each) => differences(terms, each.terms).length === 0);
  if (!other) {
    const [reason = 'CMIS'] =
      candidates.map((each) => differences(terms, each.terms)).find(({ length }) => length === 1) ?? [];
    scope.send(participant, {
      kind: 'triparty-status',
      relatedRef: own.ref,
      statuses: statusOf('NMAT', reason),
    });
    return;
  }
  const [seller, buyer] = kind === 'seller' ? [own, other] : [other, own];
  for (const order of [own, other]) financing.orders.put({ ...order, status: 'agreed' });
  review(
    scope,
    agree(scope, { id: own.id, service: 'triparty', isAutomatic: false }, seller, buyer, seller.terms),
  );
}

const open: Handler = (scope, sender, message) => {
  const { side: kind, ref } = message;
  if (kind === undefined)
    return new Rejection('SIDE', 'The instruction must say whether its sender is the seller or the buyer.');
  const account = checkOwnAccount(scope, sender, message.account);
  if (account instanceof Rejection) return account;
  const terms = checkTerms(scope, sender, message);
  if (terms instanceof Rejection) return terms;
  return {
    carryOut() {
      matchOrder(
        scope,
        enterOrder(scope, { kind, participant: sender, account, ref, demandId: undefined, terms }),
      );
    },
  };
};

const withdraw: Handler = (scope, sender, { previousRef = '' }) => {
  const order = scope.books.financing.ordersBy
    .get(sender)
    .find(({ ref }) => isSameReference(ref, previousRef));
  if (!order) return new Rejection('NREP', `You have no unmatched instruction ${previousRef}.`);
  return {
    carryOut() {
      cancelOrder(scope, order, 'CANI');
    },
  };
};

function checkRunning(
  { books, businessDay }: Scope,
  sender: string,
  { repoRef = '' }: TripartyInstruction,
): Checked<Agreement> {
  const repo = books.financing.open(repoRef);
  if (repo?.service !== 'triparty' || ![repo.owner, repo.holder].includes(sender))
    return new Rejection('NREP', `You have no open repo ${repoRef}.`);
  if (repo.status !== 'OPEN') return new Rejection('NREP', `${repoRef} has not opened yet.`);
  return repo.closesOn !== undefined && repo.closesOn <= businessDay
    ? new Rejection('TR06', `${repoRef} is being closed.`)
    : repo;
}

/** The seller gets a security back, and the depository takes others of the basket in the same batch. */
const substitute: Handler = (scope, sender, message) => {
  const { books, directory, businessDay } = scope;
  const { isin = '' } = message;
  const repo = checkRunning(scope, sender, message);
  if (repo instanceof Rejection) return repo;
  if (sender !== repo.owner) return new Rejection('SIDE', 'Only the seller substitutes collateral.');
  if (books.financing.legsOf.has(repo.ref))
    return new Rejection('BUSY', `An instruction of ${repo.ref} must settle first.`);
  const lines = linesOf(scope, repo);
  const held = total(
    lines.filter((line) => line.isin === isin),
    (line) => line.quantity,
  );
  const quantity =
    held > 0n && message.quantity
      ? checkQuantity(directory.listed(isin), message.quantity, businessDay, 'kdpw', 'bilateral')
      : held;
  if (quantity instanceof Rejection) return quantity;
  if (held === 0n || quantity > held)
    return new Rejection(
      'P015',
      `The collateral of ${repo.ref} includes only ${formatQuantity(held)} of ${isin}.`,
    );

  const returned = { isin, quantity };
  const needed = owedUnder(repo) - valueOfAll(scope, repo, lines) + valueOf(scope, repo, returned);
  const given = chooseCollateral(scope, repo, needed, new Spare(scope), isin);
  if (valueOfAll(scope, repo, given) < needed)
    return new Rejection('LACK', 'You lack other securities of the basket.');
  return {
    carryOut() {
      instructLegs(scope, repo, [
        ...legsFor(scope, repo, { from: 'holder', purpose: 'margin' }, [returned]),
        ...legsFor(scope, repo, { from: 'owner', purpose: 'margin' }, given),
      ]);
    },
  };
};

const terminate: Handler = (scope, sender, message) => {
  const repo = checkRunning(scope, sender, message);
  if (repo instanceof Rejection) return repo;
  if (repo.closesOn !== undefined)
    return new Rejection('TR06', `${repo.ref} closes on ${repo.closesOn}, as agreed.`);
  const closesOn = scope.directory.settlementDays(repo.currency).addBusinessDays(scope.businessDay, 1);
  return {
    carryOut() {
      tellState(
        scope,
        scope.books.financing.update(repo, { closesOn }),
        'RCLL',
        `${sender} ends it on ${closesOn}.`,
      );
    },
  };
};

const HANDLERS: Readonly<Record<string, Handler>> = {
  NEWR: open,
  CANC: withdraw,
  SUBS: substitute,
  TERM: terminate,
};

export function receiveTripartyInstruction(scope: Scope, message: TripartyInstruction, sender: string): void {
  const { ref: relatedRef, repoRef, operation = 'NEWR' } = message;
  const action =
    HANDLERS[operation]?.(scope, sender, message) ??
    new Rejection('R006', `The operation ${operation} is not known.`);
  const statuses =
    action instanceof Rejection ? statusOf('REJT', action.code, action.text) : statusOf('PACK');
  scope.send(sender, { kind: 'triparty-status', relatedRef, repoRef, statuses });
  if (!(action instanceof Rejection)) action.carryOut();
}
