import type { Hundredths } from '../../../basics/decimal.ts';
import { decimalOf, fractionOf, product } from '../../../basics/fraction.ts';
import { total } from '../../../basics/lists.ts';
import type { SecuritySplit } from '../../../messages/custody.ts';
import type { Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import type { Net } from './books.ts';
import { nettedThrough } from './instructing.ts';

const [UNIT, PRICE_DECIMALS] = [100n, 8];

/** A defaulter's net goes with those on the other side of its trades, which wait until their clearing run. */
const isWaiting = (scope: Scope, { status, settlementDate }: Net): boolean =>
  status === 'OPEN' || (status === 'DFLT' && settlementDate > nettedThrough(scope));

/**
 * The depository transforms the nets that it has; these are the others. Each trade is rounded down on its own, so that
 * its two sides stay equal and the clearing house stays flat.
 */
export function* followSplit(scope: Scope, split: SecuritySplit): Steps {
  const { clearing } = scope.books;
  const [isin, next, old] = [split.newIsin, BigInt(split.newUnits), BigInt(split.oldUnits)];
  const converted = (quantity: Hundredths): Hundredths => ((quantity * next) / old / UNIT) * UNIT;
  for (const net of clearing.nets.inOrder()) {
    if (net.isin !== split.oldIsin || !isWaiting(scope, net) || net.settledQuantity !== 0n) continue;
    const legs = clearing.legsIn(net).map((leg) => {
      const price = decimalOf(product(fractionOf(leg.price), [old, next]), PRICE_DECIMALS);
      return clearing.legs.put({ ...leg, isin, price, quantity: converted(leg.quantity) });
    });
    const quantity =
      legs.length > 0
        ? total(legs, (leg) => (leg.side === 'buy' ? leg.quantity : -leg.quantity))
        : converted(net.quantity);
    clearing.nets.put({ ...net, isin, quantity });
    yield;
  }
}
