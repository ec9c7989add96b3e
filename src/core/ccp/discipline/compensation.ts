import { fromScaled, toScaled } from '../../../basics/decimal.ts';
import { greatest, magnitude, rounded } from '../../../basics/fraction.ts';
import type { Scope } from '../books.ts';
import { type Net, remainingAmount, remainingQuantity } from '../clearing/books.ts';
import { hasReached } from '../days.ts';

export const PRICE_DECIMALS = 10;

/**
 * The market price, or the highest price that one of the nets agreed if that is higher. At this price no buyer has to
 * pay, and the clearing house neither gains nor loses.
 */
export function compensationPrice(nets: readonly Net[], marketPrice: string): string {
  const agreed = nets.map((net) => {
    const quantity = remainingQuantity(net);
    const cost = quantity < 0n ? remainingAmount(net) : -remainingAmount(net);
    return rounded([cost * 10n ** BigInt(PRICE_DECIMALS), magnitude(quantity)]);
  });
  return fromScaled(agreed.reduce(greatest, toScaled(marketPrice, PRICE_DECIMALS) ?? 0n), PRICE_DECIMALS);
}

/**
 * Today if a batch with payments is still to come, and otherwise the next business day. A later day would leave the
 * clearing house paying penalties that it cannot pass on.
 */
export function earliestDay(scope: Scope): string {
  const { directory, businessDay } = scope;
  const hasBatch = directory.settings.depository.batches.some(
    ({ at, payments }) => payments && !hasReached(scope, at),
  );
  return hasBatch ? businessDay : directory.poland.addBusinessDays(businessDay, 1);
}
