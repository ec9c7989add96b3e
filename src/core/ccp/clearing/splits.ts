import { fromScaled, type Hundredths, toScaled } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import type { SecuritySplit } from '../../../messages/custody.ts';
import type { Steps } from '../../institution.ts';
import { divide } from '../arithmetic.ts';
import type { Scope } from '../books.ts';

const [UNIT, PRICE_SCALE] = [100n, 8];

/**
 * The depository transforms the nets that it has; these are the others. Each trade is rounded down on its own, so that
 * its two sides stay equal and the clearing house stays flat.
 */
export function* followSplit({ books: { clearing } }: Scope, split: SecuritySplit): Steps {
  const [isin, next, old] = [split.newIsin, BigInt(split.newUnits), BigInt(split.oldUnits)];
  const converted = (quantity: Hundredths): Hundredths => ((quantity * next) / old / UNIT) * UNIT;
  for (const net of clearing.nets.inOrder()) {
    if (net.isin !== split.oldIsin || net.status !== 'OPEN' || net.settledQuantity !== 0n) continue;
    const legs = clearing.legsIn(net).map((leg) => {
      const price = fromScaled(divide((toScaled(leg.price, PRICE_SCALE) ?? 0n) * old, next), PRICE_SCALE);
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
