import { following } from '../../../basics/calendar.ts';
import { formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { rounded } from '../../../basics/fraction.ts';
import type { LoanOrder, LoanRequest } from '../../../messages/financing.ts';
import { statusOf } from '../../../messages/settlement.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { checkInstrument, checkQuantity } from '../checks/assets.ts';
import { agree, closingOf, review } from './agreements.ts';
import { cancelLegs, instructLegs, type Leg } from './legs.ts';
import { cancelOrder, tellOfDemand, tellState } from './notices.ts';
import { type Action, checkCurrency, checkOwnAccount, checkRate, checkTerm, enterOrder } from './orders.ts';
import { type Agreement, type FinancingOrder, isMargin, type OrderTerms } from './register.ts';
import { valueOf } from './valuation.ts';

/** The limit on a loan's value. Its collateral can grow tenfold and still fit every format. */
const MOST_VALUE = 10n ** 13n;

function checkDemand(
  scope: Scope,
  sender: string,
  message: LoanOrder,
): Checked<{ account: string; terms: OrderTerms }> {
  const account = checkOwnAccount(scope, sender, message.account);
  if (account instanceof Rejection) return account;
  const {
    openingDate: opensOn = scope.businessDay,
    returnDate: closesOn,
    feeRate: rate,
    ownInstructions,
  } = message;
  const instrument = checkInstrument(scope, message.isin, opensOn);
  if (instrument instanceof Rejection) return instrument;
  const { isin, currency } = instrument;
  const quantity =
    checkCurrency(scope, currency) ??
    checkTerm(scope, currency, opensOn, closesOn) ??
    checkRate(rate ?? '0') ??
    checkQuantity(instrument, message.quantity ?? {}, opensOn, 'kdpw', 'bilateral');
  if (quantity instanceof Rejection) return quantity;
  const value = valueOf(scope, { service: 'loan', currency }, { isin, quantity });
  if (value === 0n) return new Rejection('NOPR', `${isin} has no price, so no collateral can be set for it.`);
  if (value >= MOST_VALUE)
    return new Rejection('P015', 'The value of a loan may have at most 11 digits before the decimal point.');
  return {
    account,
    terms: {
      basket: [isin],
      size: formatQuantity(quantity),
      currency,
      rate,
      opensOn,
      closesOn,
      ownInstructions,
    },
  };
}

/** Members that offer accounts to the pool hear of a demand for what they hold there. */
export function receiveLoanOrder(scope: Scope, message: LoanOrder, sender: string): void {
  const { books, directory } = scope;
  const checked = checkDemand(scope, sender, message);
  if (checked instanceof Rejection) {
    const { code, text } = checked;
    scope.send(sender, {
      kind: 'loan-order-status',
      relatedRef: message.ref,
      statuses: statusOf('REJT', code, text),
    });
    return;
  }
  const { account, terms } = checked;
  const demand = enterOrder(scope, {
    kind: 'demand',
    participant: sender,
    account,
    ref: message.ref,
    demandId: undefined,
    terms,
  });
  tellOfDemand(scope, sender, demand, statusOf('PACK'));
  for (const { code, lending } of directory.participants.values()) {
    const holds = (id: string): boolean =>
      books.holdings.onAccount(code, id).some(({ asset }) => asset === terms.basket[0]);
    if (code !== sender && lending?.accounts.some(holds)) tellOfDemand(scope, code, demand, statusOf('DMND'));
  }
}

type Handler = (
  scope: Scope,
  sender: string,
  request: LoanRequest,
) => Checked<Action & { readonly offerRef?: string }>;

const noLoan = ({ loanRef = '' }: LoanRequest): Rejection =>
  new Rejection('TL01', `You have no loan or demand ${loanRef}.`);

function ordersFor(
  { books }: Scope,
  { loanRef = '' }: LoanRequest,
): { demand?: FinancingOrder; offers: FinancingOrder[] } {
  const orders = books.financing.ordersBy.get(loanRef);
  return {
    demand: orders.find(({ kind }) => kind === 'demand'),
    offers: orders.filter(({ kind }) => kind === 'offer'),
  };
}

/** A lender's new offer takes the place of its last. */
const offer: Handler = (scope, sender, request) => {
  const { demand, offers } = ordersFor(scope, request);
  if (!demand || demand.participant === sender)
    return new Rejection('TL01', `No other member has an open demand ${request.loanRef ?? ''}.`);
  const { feeRate: rate, ref } = request;
  const account = checkRate(rate) ?? checkOwnAccount(scope, sender, request.account);
  if (account instanceof Rejection) return account;
  if (Number(rate) > Number(demand.terms.rate ?? Infinity))
    return new Rejection('RATE', `The borrower pays at most ${demand.terms.rate ?? ''} per cent.`);
  const terms = { ...demand.terms, rate };
  const offerRef = String(
    enterOrder(scope, { kind: 'offer', participant: sender, account, ref, demandId: demand.id, terms }).id,
  );
  return {
    offerRef,
    carryOut() {
      for (const earlier of offers)
        if (earlier.participant === sender) cancelOrder(scope, earlier, 'CANI', `Replaced by ${ref}.`);
      tellOfDemand(scope, demand.participant, demand, statusOf('OFFR'), { offerRef, feeRate: rate });
    },
  };
};

const accept: Handler = (scope, sender, request) => {
  const { demand, offers } = ordersFor(scope, request);
  if (demand?.participant !== sender) return noLoan(request);
  const chosen = offers.find(({ id }) => String(id) === request.offerRef);
  if (!chosen)
    return new Rejection('NOFR', `${request.loanRef ?? ''} has no open offer ${request.offerRef ?? ''}.`);
  return {
    offerRef: request.offerRef,
    carryOut() {
      for (const order of [demand, chosen]) scope.books.financing.orders.put({ ...order, status: 'agreed' });
      for (const other of offers)
        if (other !== chosen) cancelOrder(scope, other, 'CANS', 'Another offer has been accepted.');
      review(
        scope,
        agree(scope, { id: demand.id, service: 'loan', isAutomatic: false }, chosen, demand, chosen.terms),
      );
    },
  };
};

const withdraw: Handler = (scope, sender, request) => {
  const { demand, offers } = ordersFor(scope, request);
  const own = [demand, ...offers].find((order) => order?.participant === sender);
  if (!own) return noLoan(request);
  return {
    carryOut() {
      cancelOrder(scope, own, 'CANI');
    },
  };
};

function checkOpenLoan(
  { books }: Scope,
  sender: string,
  request: LoanRequest,
  role: 'owner' | 'holder',
): Checked<Agreement> {
  const loan = books.financing.find(request.loanRef ?? '');
  if (loan?.service !== 'loan' || loan[role] !== sender) return noLoan(request);
  const isClosing = books.financing.legsOf
    .get(loan.ref)
    .some((side) => !isMargin(side) && side.counterpartId !== undefined);
  if (loan.status === 'OPEN' && !isClosing && books.claims.transfersBy.has(loan.ref)) return loan;
  return new Rejection(
    'TL02',
    loan.status === 'OPEN'
      ? `${loan.ref} is already being returned.`
      : `${loan.ref} has the status ${loan.status}.`,
  );
}

/** A partial return is made against its share of the collateral. The fee is settled with the last return. */
export function returnOf(scope: Scope, loan: Agreement, quantity: Hundredths): Leg[] {
  const lent = scope.books.claims.lentUnder(loan);
  const share = quantity === lent ? undefined : rounded([loan.cash * quantity, lent]);
  return closingOf(scope, loan, [{ isin: loan.basket[0], quantity }], share);
}

const giveBack: Handler = (scope, sender, request) => {
  const loan = checkOpenLoan(scope, sender, request, 'holder');
  if (loan instanceof Rejection) return loan;
  const lent = scope.books.claims.lentUnder(loan);
  const instrument = scope.directory.listed(loan.basket[0]);
  const quantity = request.quantity
    ? checkQuantity(instrument, request.quantity, scope.businessDay, 'kdpw', 'bilateral')
    : lent;
  if (quantity instanceof Rejection) return quantity;
  if (quantity > lent)
    return new Rejection('TL03', `Only ${formatQuantity(lent)} are lent under ${loan.ref}.`);
  return {
    carryOut() {
      cancelLegs(scope, loan, `${loan.ref} is being returned`);
      // A loan that is due has its closing entered again, should this one expire or be transformed.
      if (quantity === lent) scope.books.financing.update(loan, { closesOn: scope.businessDay });
      instructLegs(scope, loan, returnOf(scope, loan, quantity));
    },
  };
};

const recall: Handler = (scope, sender, request) => {
  const { books, directory, businessDay } = scope;
  const loan = checkOpenLoan(scope, sender, request, 'owner');
  if (loan instanceof Rejection) return loan;
  const notice = directory.poland.addBusinessDays(
    businessDay,
    directory.settings.depository.lending.recallDays,
  );
  const closesOn = following(directory.settlementDays(loan.currency), notice);
  if ((loan.closesOn ?? closesOn) < closesOn)
    return new Rejection(
      'TL02',
      `${loan.ref} is due on ${loan.closesOn ?? ''}, before a recall would take effect.`,
    );
  return {
    carryOut() {
      const recalled = books.financing.update(loan, { closesOn });
      tellState(scope, recalled, 'RCLL', `The lender recalls it for ${closesOn}.`);
      if (closesOn === businessDay) review(scope, recalled);
    },
  };
};

const HANDLERS: Readonly<Record<string, Handler>> = {
  OFFR: offer,
  ACPT: accept,
  CANC: withdraw,
  RTRN: giveBack,
  RCLL: recall,
};

export function receiveLoanRequest(scope: Scope, request: LoanRequest, sender: string): void {
  const { ref: relatedRef, loanRef, operation = '' } = request;
  const action =
    HANDLERS[operation]?.(scope, sender, request) ??
    new Rejection('R006', `The operation ${operation} is not known.`);
  const isRefused = action instanceof Rejection;
  scope.send(sender, {
    kind: 'loan-request-status',
    relatedRef,
    loanRef,
    offerRef: isRefused ? undefined : action.offerRef,
    statuses: isRefused ? statusOf('REJT', action.code, action.text) : statusOf('PACK'),
  });
  if (!isRefused) action.carryOut();
}
