import { fromScaled, toScaled } from '../../../basics/decimal.ts';
import { greatest, magnitude, rounded } from '../../../basics/fraction.ts';
import type { Scope } from '../books.ts';
import { type Net, remainingAmount, remainingQuantity } from '../clearing/books.ts';
import { hasReached } from '../days.ts';

export const PRICE_DECIMALS = 10;

/** The market's price, or the highest that one of the nets agreed: so no buyer pays, and the clearing house ends flat. */
export function compensationPrice(nets: readonly Net[], marketPrice: string): string {
  const agreed = nets.map((net) => {
    const quantity = remainingQuantity(net);
    const cost = quantity < 0n ? remainingAmount(net) : -remainingAmount(net);
    return rounded([cost * 10n ** BigInt(PRICE_DECIMALS), magnitude(quantity)]);
  });
  return fromScaled(agreed.reduce(greatest, toScaled(marketPrice, PRICE_DECIMALS) ?? 0n), PRICE_DECIMALS);
}

/** Today, while a batch can still pay: a gap would leave the clearing house paying penalties that nobody pays to it. */
export function earliestDay(scope: Scope): string {
  const { directory, businessDay } = scope;
  const hasBatch = directory.settings.depository.batches.some(
    ({ at, payments }) => payments && !hasReached(scope, at),
  );
  return hasBatch ? businessDay : directory.poland.addBusinessDays(businessDay, 1);
}
