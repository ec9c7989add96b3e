import { addDays } from '../../basics/dates.ts';
import { formatMoney, hundredths, type Hundredths } from '../../basics/decimal.ts';
import type {
  CoverQuery,
  OrderTerms,
  CommodityCancellation,
  CommodityOrder,
  CommodityTrade,
} from '../../messages/energy/clearing.ts';
import { Rejection } from '../rejection.ts';
import { type Cover, type CoveredOrder, memberOf, recordFigure, type Scope, type Terms } from './books.ts';
import { coverOf } from './margins/formulas.ts';
import { freeOf, fundsOf } from './margins/funds.ts';
import { recompute, reviewCall } from './margins/margins.ts';
import { addSpotTrade } from './prices/podeek.ts';
import { addForwardTrade, settlementPriceOf, stateOf } from './prices/settlement-price.ts';
import { codeOfSchedule, seriesNamed, seriesOf, volumeOf } from './series.ts';
import { endOfTrading } from './timetable.ts';

const FURTHEST_DAYS = 6 * 366;
const NO_COVER = { goods: 0n, supplementary: 0n, steps: [] };

type Priced = Terms & { readonly marketPrice: Hundredths };
type Worked = Cover & { readonly steps: readonly string[] };

function pricedTerms(
  scope: Scope,
  { series: name = '', schedule, side, quantity, price, index }: OrderTerms,
): Priced | Rejection {
  const series = schedule ? seriesOf(codeOfSchedule(schedule)) : seriesNamed(name);
  if (!series) return new Rejection('GSER', `There is no series ${name}.`);
  if (scope.now >= endOfTrading(series.from))
    return new Rejection('GSER', `Trading for ${series.from} has ended.`);
  if (series.to > addDays(scope.businessDay, FURTHEST_DAYS))
    return new Rejection('GSER', 'Delivery ends within six years.');
  if (volumeOf(scope.directory.poland, series) === 0n)
    return new Rejection('GSER', 'The series delivers nothing.');
  if (series.tenor === 'spot' && index)
    return new Rejection('GSER', 'Only a forward can be linked to an index.');
  const marketPrice = series.tenor === 'spot' ? hundredths(price ?? '0') : settlementPriceOf(scope, series);
  if (marketPrice === undefined) return new Rejection('GPRC', 'The series has no settlement price yet.');
  return {
    series: series.code,
    side,
    quantity,
    price: price === undefined ? marketPrice : hundredths(price),
    priceIndex: index,
    marketPrice,
  };
}

/** The house trades out of closed positions in its own name, and needs no cover. */
const coverFor = (scope: Scope, member: string, terms: Priced, gains: 'ignored' | 'counted'): Worked =>
  member === scope.settings.code ? NO_COVER : coverOf(scope, terms, terms.marketPrice, gains);

function obstacleTo(scope: Scope, member: string, cover: Cover): Rejection | undefined {
  if (member === scope.settings.code) return undefined;
  const funds = fundsOf(scope, member);
  if (funds.account.standing === 'default') return new Rejection('GDEF', `${member} is in default.`);
  const after = {
    ...funds,
    goods: funds.goods + cover.goods,
    supplementary: funds.supplementary + cover.supplementary,
  };
  return freeOf(after) < 0n && cover.goods + cover.supplementary > 0n
    ? new Rejection('GCOV', `${member} lacks the cover.`)
    : undefined;
}

function tellMember(
  scope: Scope,
  member: string,
  relatedRef: string,
  status: string,
  cover: Worked,
  more?: Rejection,
): void {
  const amounts = {
    goods: formatMoney(cover.goods),
    supplementary: formatMoney(cover.supplementary),
    steps: [...cover.steps],
  };
  if (member !== scope.settings.code)
    scope.send(member, {
      kind: 'cover-status',
      relatedRef,
      status,
      reason: more?.code,
      text: more?.text,
      ...amounts,
    });
}

/** Says what an order would block, and whether it would pass. Nothing is blocked. */
export function answerQuery(scope: Scope, member: string, query: CoverQuery): Rejection | undefined {
  const terms = pricedTerms(scope, query);
  if (terms instanceof Rejection) return terms;
  const cover = coverFor(scope, member, terms, 'ignored');
  tellMember(scope, member, query.ref, 'INFO', cover, obstacleTo(scope, member, cover));
  return undefined;
}

export function coverOrder(scope: Scope, order: CommodityOrder): Rejection | undefined {
  const { books, settings } = scope;
  const { ref, member, client } = order;
  const clients =
    member === settings.code ? [] : books.accounts.get(member) && memberOf(scope, member)?.clients;
  if (!clients || (client !== undefined && !clients.includes(client)))
    return new Rejection('GMEM', 'The member or its client is not known.');
  if (books.orderLookup.has(`ref ${ref}`)) return new Rejection('GREF', `The order ${ref} is open already.`);
  const terms = pricedTerms(scope, order);
  if (terms instanceof Rejection) return terms;
  const { steps, ...cover } = coverFor(scope, member, terms, 'ignored');
  const obstacle = obstacleTo(scope, member, cover);
  tellMember(scope, member, ref, obstacle ? 'REJT' : 'COVD', { ...cover, steps }, obstacle);
  if (obstacle) return obstacle;
  books.orders.put({ id: books.work.next('order'), ref, member, client, ...terms, ...cover, status: 'open' });
  if (seriesOf(terms.series).tenor !== 'spot')
    books.series.put({ ...stateOf(scope, terms.series), price: terms.marketPrice });
  recordFigure(scope, {
    member,
    kind: 'order-cover',
    subject: ref,
    value: cover.goods + cover.supplementary,
    steps,
  });
  return undefined;
}

/** `why` is given when the house acts by itself, and the venue must take the order out of its book. */
export function releaseOrder(scope: Scope, order: CoveredOrder, why?: string): void {
  const { venue } = scope.settings;
  scope.books.orders.put({ ...order, goods: 0n, supplementary: 0n, status: 'cancelled' });
  tellMember(scope, order.member, order.ref, 'RLSD', NO_COVER);
  if (why && venue)
    scope.send(venue, { kind: 'cover-status', relatedRef: order.ref, status: 'RLSD', text: why });
}

/** The order's cover becomes the trade's, and what is left of the order keeps the cover that it needs. */
function convert(
  scope: Scope,
  order: CoveredOrder,
  { ref, quantity }: CommodityTrade,
  price: Hundredths,
): void {
  const { books, businessDay } = scope;
  const { member, client, series, side, priceIndex } = order;
  const rest = { ...order, quantity: order.quantity - quantity };
  const { goods, supplementary } = coverFor(scope, member, rest, 'ignored');
  books.orders.put({ ...rest, goods, supplementary, status: rest.quantity === 0 ? 'filled' : 'open' });

  const terms = { series, side, quantity, priceIndex, price: priceIndex ? order.marketPrice : price };
  const marketPrice = settlementPriceOf(scope, seriesOf(series)) ?? order.marketPrice;
  const { steps, ...cover } = coverFor(scope, member, { ...terms, marketPrice }, 'counted');
  books.positions.put({
    id: books.work.next('position'),
    ref,
    member,
    client,
    ...terms,
    ...cover,
    tradedOn: businessDay,
    status: 'open',
  });
  recordFigure(scope, {
    member,
    kind: 'trade-cover',
    subject: ref,
    value: cover.goods + cover.supplementary,
    steps,
  });
  tellMember(scope, member, ref, 'TRAD', { ...cover, steps });
}

export function registerTrade(scope: Scope, trade: CommodityTrade): Rejection | undefined {
  const { orderLookup, positionLookup } = scope.books;
  const { ref, quantity } = trade;
  const [[buy], [sell]] = [
    orderLookup.get(`ref ${trade.buyOrder}`),
    orderLookup.get(`ref ${trade.sellOrder}`),
  ];
  if (positionLookup.has(`ref ${ref}`))
    return new Rejection('GREF', `The trade ${ref} is registered already.`);
  if (buy?.side !== 'buy' || sell?.side !== 'sell')
    return new Rejection('GREF', 'A trade needs an open order to buy, and one to sell.');
  const price = hundredths(trade.price ?? '0');
  const fits = buy.priceIndex
    ? trade.price === undefined
    : trade.price !== undefined && sell.price <= price && price <= buy.price;
  if (
    buy.series !== sell.series ||
    buy.priceIndex !== sell.priceIndex ||
    !fits ||
    quantity > Math.min(buy.quantity, sell.quantity)
  )
    return new Rejection('GTRD', 'The series, price or quantity is not within both orders.');
  for (const order of [buy, sell]) convert(scope, order, trade, price);
  const series = seriesOf(buy.series);
  if (series.tenor === 'spot') addSpotTrade(scope, series, price, quantity, trade.morningFixing);
  else if (!buy.priceIndex) addForwardTrade(scope, series.code, ref, price, quantity);
  return undefined;
}

/** § 27, 8: the venue annuls a trade, and its cover is released. */
function annulTrade(scope: Scope, ref: string): Rejection | undefined {
  const { books } = scope;
  const sides = books.positionLookup.get(`ref ${ref}`);
  const [first, second] = sides;
  if (!first || first.quantity !== second?.quantity)
    return new Rejection('GREF', `There is no whole, open trade ${ref}.`);
  const series = seriesOf(first.series);
  if (scope.now >= endOfTrading(series.from)) return new Rejection('GSER', 'Its delivery has been notified.');
  const state = stateOf(scope, series.code);
  if (series.tenor === 'spot') addSpotTrade(scope, series, first.price, -first.quantity);
  else books.series.put({ ...state, trades: state.trades.filter((trade) => trade.ref !== ref) });
  for (const position of sides) {
    const { member, goods, supplementary } = position;
    books.positions.put({ ...position, goods: 0n, supplementary: 0n, status: 'cancelled' });
    tellMember(scope, member, ref, 'RLSD', NO_COVER);
    if (!books.accounts.get(member)) continue;
    // Without cover of its own, it was part of the margins.
    if (goods + supplementary === 0n) recompute(scope, member);
    reviewCall(scope, member);
  }
  return undefined;
}

export function cancel(scope: Scope, { orderRef, tradeRef }: CommodityCancellation): Rejection | undefined {
  if (tradeRef !== undefined) return annulTrade(scope, tradeRef);
  const [order] = scope.books.orderLookup.get(`ref ${orderRef ?? ''}`);
  if (!order) return new Rejection('GREF', `There is no open order ${orderRef ?? ''}.`);
  releaseOrder(scope, order);
  return undefined;
}
