import { decimalOf, fractionOf, magnitude, product } from '../../../basics/fraction.ts';
import { formatMoney, toScaled } from '../../../basics/decimal.ts';
import type { Component, NetTerms, TradeLegTerms } from '../../../messages/ccp/clearing.ts';
import { nominalOn, stated } from '../../../messages/quantities.ts';
import type { Instrument } from '../../../messages/reference.ts';
import type { Status } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import { Rejection } from '../../rejection.ts';
import { pagesOf } from '../reports.ts';
import { type Leg, type Net, remainingAmount, remainingQuantity } from './books.ts';

const PRICE_DECIMALS = 8;
const PERCENT_LIMIT = 1000;

/** A price must fit the field of secl.001 that carries it. */
export function checkPrice({ registeredIn }: Instrument, price: string): Rejection | undefined {
  const limit = registeredIn === 'face' ? BigInt(PERCENT_LIMIT) : 10n ** 10n;
  const scaled = toScaled(price, PRICE_DECIMALS) ?? 0n;
  return scaled > 0n && scaled < limit * 10n ** BigInt(PRICE_DECIMALS)
    ? undefined
    : new Rejection('P012', `The price ${price} must be above zero and below ${limit.toString()}.`);
}

/**
 * The quantity times the price must give the trade's value, so a face amount goes with a price in per cent. Debt that is
 * registered in units keeps them where no percentage can state its price: in another currency, or at ten times par.
 */
function quantityAndPrice(
  scope: Scope,
  leg: Leg,
): Pick<TradeLegTerms, 'quantity' | 'price' | 'pricePercent'> {
  const { isin, currency, settlementDate, price } = leg;
  const instrument = scope.directory.listed(isin);
  const quantity = stated(scope, isin, leg.quantity, settlementDate);
  if (instrument.registeredIn === 'face') return { quantity, pricePercent: price };
  const nominal = nominalOn(instrument, settlementDate);
  if (nominal && currency === instrument.currency) {
    const pricePercent = decimalOf(product(fractionOf(price), [10_000n, nominal]), PRICE_DECIMALS);
    if (Number(pricePercent) < PERCENT_LIMIT) return { quantity, pricePercent };
  }
  return { quantity: { units: quantity.units }, price: { currency, value: price } };
}

export function legTerms(scope: Scope, leg: Leg): TradeLegTerms {
  const { isin, currency, settlementDate, side } = leg;
  return {
    legId: String(leg.id),
    tradeId: String(leg.tradeId),
    executionRef: leg.executionRef,
    tradedAt: leg.tradedAt,
    settlementDate,
    isin,
    side,
    ...quantityAndPrice(scope, leg),
    placeOfTrade: leg.placeOfTrade,
    tradeType: leg.venue ? 'LKTR' : 'OFBK',
    trader: leg.trader,
    amount: { currency, value: formatMoney(side === 'buy' ? -leg.amount : leg.amount) },
  };
}

export function notifyOfLeg(
  scope: Scope,
  kind: 'trade-leg-notification' | 'trade-leg-cancellation',
  leg: Leg,
  { member, account, accountType, gross }: Net,
): void {
  const netting = gross ? ('GROS' as const) : ('NETT' as const);
  scope.send(member, Object.assign(legTerms(scope, leg), { kind, member, account, accountType, netting }));
}

/** What remains of a net. Where only cash moves, the payer counts as the receiver, as in any purchase. */
export function netTerms(scope: Scope, net: Net): NetTerms {
  const { businessDay } = scope;
  const { isin, currency, settlementDate } = net;
  const quantity = remainingQuantity(net);
  const amount = remainingAmount(net);
  return {
    isin,
    settlementDate,
    movement: (quantity === 0n ? amount < 0n : quantity > 0n) ? 'receive' : 'deliver',
    quantity: stated(
      scope,
      isin,
      magnitude(quantity),
      settlementDate > businessDay ? settlementDate : businessDay,
    ),
    amount: { currency, value: formatMoney(amount) },
  };
}

/** Tells the member what has become of a net, down to these trades. */
export function reportResult(
  scope: Scope,
  kind: 'net-status' | 'net-settlement',
  net: Net,
  statuses: Status[],
  legs: readonly Leg[],
): void {
  const { member, account, isin, settlementDate, instructionRef } = net;
  const componentOf = (leg: Leg): Component => ({
    legId: String(leg.id),
    executionRef: leg.executionRef,
    orderRef: leg.orderRef,
    side: leg.side,
    quantity: stated(scope, isin, leg.quantity, settlementDate),
    settledQuantity: stated(scope, isin, leg.settledQuantity, settlementDate),
    status: leg.status !== 'PEND' ? leg.status : leg.settledQuantity > 0n ? 'PART' : net.status,
  });
  const head = { kind, netId: String(net.id), instructionRef, account, isin, settlementDate, statuses };
  for (const [page, items] of pagesOf(scope, legs))
    scope.send(member, { ...head, ...page, trades: items.map(componentOf) });
}
