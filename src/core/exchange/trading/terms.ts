import { type Instant, isDay, parseInstant } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { dayOf, timeOn } from '../../../basics/delivery.ts';
import type { Scope } from '../books.ts';
import { DEFINITIONS } from '../markets/definitions.ts';
import { type Instrument, instrumentNamed } from '../markets/instruments.ts';
import { Rejection } from '../../rejection.ts';
import { isAllOrNothing } from './matching.ts';
import { isImmediate, type Order } from './order.ts';

const LARGEST_DELTA = 500n;
/** A later day, such as 9999-12-31, means that the order has no end of its own. */
const FAR_FUTURE = '2099-12-31';
const MOST_SLICES = 1000n;
/** Hundredths of a MW. It keeps every schedule within what the grid operator's documents can carry. */
const LARGEST_POWER = 10_000_000n;

export function listedInstrument(
  scope: Scope,
  name: string,
  day = scope.businessDay,
): Instrument | Rejection {
  const instrument = instrumentNamed(name, /^\d+$/.test(name) ? day : scope.businessDay);
  if (instrument && scope.sessions.isListed(instrument, scope.now)) return instrument;
  return new Rejection('EINS', instrument ? `${name} is not listed now.` : `There is no instrument ${name}.`);
}

export function checkAmounts(
  { market, delivery }: Instrument,
  quantity: Hundredths,
  price: Hundredths | undefined,
): Rejection | undefined {
  const { lot, prices } = DEFINITIONS[market];
  if (quantity <= 0n || quantity % lot !== 0n)
    return new Rejection('EQTY', `The quantity must be a multiple of ${formatQuantity(lot)}, above zero.`);
  if (delivery && quantity > LARGEST_POWER)
    return new Rejection('EQTY', `An order is for at most ${formatQuantity(LARGEST_POWER)} MW.`);
  if (price !== undefined && (price < prices[0] || price > prices[1]))
    return new Rejection('ELIM', `The price must be from ${prices.map(formatMoney).join(' to ')}.`);
  return undefined;
}

function checkIceberg(instrument: Instrument, order: Order, peak: Hundredths): Rejection | undefined {
  const { side, delta = 0n, remaining } = order;
  if (instrument.market !== 'XBID' || instrument.isBlock || isImmediate(order))
    return new Rejection('ETYP', 'An iceberg is a lasting order for an hour or a quarter on XBID.');
  if (peak <= 0n || peak % DEFINITIONS.XBID.lot !== 0n || peak * MOST_SLICES < remaining)
    return new Rejection(
      'EQTY',
      `The peak must be a multiple of 0.1 that makes at most ${MOST_SLICES} slices.`,
    );
  const away = side === 'buy' ? -delta : delta;
  return away < 0n || away > LARGEST_DELTA
    ? new Rejection('ELIM', `The delta of a ${side} order is from ${side === 'buy' ? '-5 to 0' : '0 to 5'}.`)
    : undefined;
}

/** What must hold of an order at any time, on the market or off it. */
export function checkTerms(instrument: Instrument, order: Order): Rejection | undefined {
  const { validities, withoutLimit, stopOrders } = DEFINITIONS[instrument.market];
  const { validity, price, peak, stop, until } = order;
  if (!validities.includes(validity))
    return new Rejection('EVAL', `${instrument.market} takes: ${validities.join(', ')}.`);
  if (until !== undefined && validity !== 'timed' && validity !== 'good-until-date')
    return new Rejection('EVAL', `An order that is ${validity} has no until.`);
  if (price === undefined && !withoutLimit.includes(validity))
    return new Rejection(
      'ELIM',
      `On ${instrument.market} only ${withoutLimit.join(' and ')} may go without a limit.`,
    );
  if (isAllOrNothing(instrument) && isImmediate(order))
    return new Rejection('ETYP', 'A block is all or nothing, and waits in the book.');
  if (stop && !stopOrders) return new Rejection('ETYP', `${instrument.market} has no stop orders.`);
  return (
    checkAmounts(instrument, order.remaining, price) ??
    (peak === undefined ? undefined : checkIceberg(instrument, order, peak))
  );
}

function ownExpiry(
  scope: Scope,
  instrument: Instrument,
  { validity, until = '' }: Order,
): Instant | Rejection {
  const { sessions, now, businessDay: today } = scope;
  if (
    validity === 'good-until-expiry' ||
    (validity === 'good-until-date' && isDay(until) && until > FAR_FUTURE)
  )
    return Infinity;
  if (validity === 'session') return sessions.coming(instrument, now)?.end ?? Infinity;
  if (validity === 'good-until-date')
    return isDay(until) && until >= today
      ? sessions.closeOf(instrument, until, now)
      : new Rejection('EVAL', 'It needs until: a day that has not passed.');
  if (validity === 'timed') {
    const end = /^\d\d:\d\d$/.test(until) ? timeOn(today, until) : parseInstant(until);
    const anyDay = instrument.market === 'XBID';
    return end !== undefined && end > now && (anyDay || dayOf(end) === today)
      ? end
      : new Rejection('EVAL', `It needs until: a time still to come${anyDay ? '' : ' today'}.`);
  }
  if (validity !== 'auction-only') return sessions.closeOf(instrument, today, now);
  const auction = sessions.phases(instrument, now).find(({ name, end }) => name === 'call' && end > now);
  return auction && dayOf(auction.end) === today
    ? auction.end
    : new Rejection('EVAL', 'No auction is left today.');
}

/** The order with the time at which it lapses: by its validity, or with its instrument. */
export function withExpiry(scope: Scope, instrument: Instrument, order: Order): Order | Rejection {
  const { sessions, now, businessDay } = scope;
  const own = ownExpiry(scope, instrument, order);
  if (own instanceof Rejection) return own;
  const waiting = order.status === 'STOP' ? sessions.closeOf(instrument, businessDay, now) : Infinity;
  const expiresAt = Math.min(own, waiting, sessions.expiry(instrument, now) ?? Infinity);
  return { ...order, expiresAt: Number.isFinite(expiresAt) ? expiresAt : undefined };
}
