import { addDays } from '../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths } from '../../basics/decimal.ts';
import { timeOn } from '../../basics/delivery.ts';
import { rounded } from '../../basics/fraction.ts';
import { groupedBy, total } from '../../basics/lists.ts';
import { compareText } from '../../basics/text.ts';
import { TENORS } from '../../messages/energy/clearing.ts';
import type { Steps } from '../institution.ts';
import { Rejection } from '../rejection.ts';
import { concluded, notify, type Position, recordFigure, type Scope, TAKEN_OVER } from './books.ts';
import { exposureOf, marginsBySeries, marketPriceFor } from './margins/formulas.ts';
import { freeOf, type Funds, fundsOf, shortfallsOf } from './margins/funds.ts';
import { recompute } from './margins/margins.ts';
import { releaseOrder } from './orders.ts';
import { type Series, seriesOf, volumeOf } from './series.ts';
import { payWhatIsDue, planPayment } from './settlement/payments.ts';
import { TIMES } from './timetable.ts';

/** A series that starts sooner than this is left to run. */
const NOTICE_DAYS = 7;

/** A call's deadline has come. The member's credits are withheld from now on, and its orders lose their cover. */
export function checkCall(scope: Scope, member: string): void {
  const { books, now, businessDay } = scope;
  const funds = fundsOf(scope, member);
  const { account } = funds;
  const short = shortfallsOf(funds);
  const isMissed = (['settlement', 'supplementary'] as const).some(
    (margin) => short[margin] > 0n && (account[`${margin}DueAt`] ?? Infinity) <= now,
  );
  if (!isMissed) return;
  books.accounts.put({ ...account, standing: 'default' });
  if (account.standing !== 'default')
    notify(scope, member, { status: 'DFLT', text: 'The call was not met. What you are owed is withheld.' });
  for (const order of books.orderLookup.get(`member ${member}`))
    releaseOrder(scope, order, 'Its member has not met a call.');
  // After the day's settlement, so that what is withheld in it counts first.
  books.agenda.book(now, timeOn(businessDay, TIMES.settlement), 'close-out', member);
}

const byTenorAndStart = (a: Series, b: Series): number => {
  const rank = ({ tenor }: Series): number => TENORS.findIndex((each) => each === tenor);
  return rank(a) - rank(b) || compareText(a.from, b.from) || compareText(a.code, b.code);
};

/** § 15, 18 and § 19, 12 and 14. For the settlement margin, series in which the member pays on balance go first. */
function nextToClose(scope: Scope, member: string, forSettlement: boolean): Position | undefined {
  const positions = scope.books.positionLookup.get(`member ${member}`);
  const margins = marginsBySeries(scope, positions);
  const bySeries = groupedBy(positions, ({ series }) => series);
  const closable = [...margins]
    .filter(([, { value }]) => value > 0n)
    .map(([code]) => seriesOf(code))
    .filter(({ load, from }) => load !== undefined && from >= addDays(scope.businessDay, NOTICE_DAYS))
    .sort(byTenorAndStart);
  const owes = ({ code }: Series): boolean =>
    total(
      bySeries.get(code) ?? [],
      ({ side, price, quantity }) => price * BigInt(side === 'buy' ? quantity : -quantity),
    ) > 0n;
  const series = (forSettlement ? closable.find(owes) : undefined) ?? closable[0];
  const unitMargin = (position: Position): Hundredths =>
    rounded(
      exposureOf(scope, { ...position, quantity: 1 }, marketPriceFor(scope, position), 'counted').value,
    );
  return bySeries.get(series?.code ?? '')?.sort((a, b) => Number(unitMargin(b) - unitMargin(a)))[0];
}

/** The house takes the unit over at the settlement price, and the member bears the difference. */
function closeUnit(scope: Scope, position: Position): void {
  const { books, settings, businessDay: today, directory } = scope;
  const { member, client, series, side, ref, priceIndex } = position;
  const price = marketPriceFor(scope, position);
  const volume = volumeOf(directory.poland, seriesOf(series));
  const gain = priceIndex
    ? 0n
    : rounded([(price - position.price) * (side === 'buy' ? volume : -volume), 100n]);
  const quantity = position.quantity - 1;
  books.positions.put({ ...position, quantity, status: quantity === 0 ? 'closed' : 'open' });
  books.positions.put({
    ...position,
    id: books.work.next('position'),
    ref: `${TAKEN_OVER}${position.id}`,
    member: settings.code,
    client: undefined,
    quantity: 1,
    price,
    tradedOn: today,
  });
  planPayment(scope, { member, client, purpose: 'closing', subject: series, amount: gain, dueOn: today });
  const steps = [
    `${side} ${ref} at ${formatMoney(position.price)}, closed at ${formatMoney(price)}, for ${formatQuantity(volume)} MWh`,
  ];
  recordFigure(scope, { member, kind: 'closing', subject: series, ...concluded(steps, 'Gain', gain) });
  const closed = { status: 'CLSD', subject: series, side, quantity: 1, price: formatMoney(price) };
  notify(scope, member, { ...closed, text: `One unit of ${ref} is closed.` });
  if (settings.venue)
    notify(scope, settings.venue, { ...closed, text: 'The clearing house has taken this position over.' });
  payWhatIsDue(scope, member);
}

/**
 * § 17, 8 and § 18: a pledge can be turned into cash for the losses of closing, so unpaid losses count with the
 * supplementary margin here. If they counted as a lack of cash, each closing would make the next one necessary.
 */
function fundsForClosing(scope: Scope, member: string): Funds {
  const funds = fundsOf(scope, member);
  const unpaid = scope.books.payments
    .inOrder()
    .filter((each) => each.member === member && each.purpose === 'closing' && each.status === 'UNPD');
  const losses = -total(unpaid, ({ amount }) => amount);
  return { ...funds, arrears: funds.arrears + losses, supplementary: funds.supplementary + losses };
}

/** One unit at a time, with both margins worked out again after each, until the member is covered or nothing can be closed. */
export function* closeOut(scope: Scope, member: string): Steps {
  const { accounts, pledges } = scope.books;
  if (accounts.require(member).standing !== 'default') return;
  for (;;) {
    recompute(scope, member);
    const funds = fundsForClosing(scope, member);
    const next =
      freeOf(funds) < 0n ? nextToClose(scope, member, shortfallsOf(funds).settlement > 0n) : undefined;
    if (!next) break;
    closeUnit(scope, next);
    yield;
  }
  if (shortfallsOf(fundsOf(scope, member)).settlement === 0n) return;
  for (const pledge of pledges.inOrder().filter((each) => each.member === member && each.status === 'held')) {
    pledges.put({ ...pledge, status: 'realising' });
    notify(scope, member, {
      status: 'REAL',
      subject: String(pledge.id),
      text: 'The pledge is to be turned into cash.',
    });
  }
}

/** § 27, 6 and 7: once it is covered, a member may have whatever has not yet been carried out called off. */
export function reinstate(scope: Scope, member: string): Rejection | undefined {
  const { accounts, pledges } = scope.books;
  const funds = fundsOf(scope, member);
  if (funds.account.standing !== 'default') return new Rejection('GDEF', 'You are not in default.');
  if (freeOf(funds) < 0n) return new Rejection('GCOV', `You are ${formatMoney(-freeOf(funds))} PLN short.`);
  accounts.put({
    ...funds.account,
    standing: 'good',
    settlementDueAt: undefined,
    supplementaryDueAt: undefined,
  });
  for (const pledge of pledges.inOrder())
    if (pledge.member === member) pledges.put({ ...pledge, status: 'held' });
  payWhatIsDue(scope, member);
  return undefined;
}
