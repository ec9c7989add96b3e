import { addDays } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { added, type Fraction, fractionOf, greatest, product, rounded } from '../../../basics/fraction.ts';
import { groupedBy, total } from '../../../basics/lists.ts';
import { gross, taxed } from '../../invoicing/invoice.ts';
import { concluded, type Cover, type Explained, type Scope, type Terms } from '../books.ts';
import { coefficientsFor, parametersOn } from '../parameters.ts';
import { settlementPriceOf } from '../prices/settlement-price.ts';
import { seriesOf, volumeOf } from '../series.ts';

/** What a gain against the settlement price counts for: nothing in an order, and its plain amount in a trade. */
type Gains = 'ignored' | 'counted';

/** §§ 13 and 15, before VAT and unrounded, for what is still to be delivered after today. */
export function exposureOf(
  scope: Scope,
  terms: Terms,
  marketPrice: Hundredths,
  gains: Gains,
): { value: Fraction; step: string } {
  const { side, price, priceIndex, quantity } = terms;
  const volume =
    BigInt(quantity) *
    volumeOf(scope.directory.poland, seriesOf(terms.series), addDays(scope.businessDay, 1));
  const [first, second] = coefficientsFor(parametersOn(scope), terms);
  const loss = priceIndex ? 0n : side === 'buy' ? price - marketPrice : marketPrice - price;
  const factor = loss >= 0n ? first : gains === 'counted' ? '1' : '0';
  const value = added([
    product([loss * volume, 100n], fractionOf(factor)),
    product([volume, 1n], fractionOf(second)),
  ]);
  const against = `${side} at ${priceIndex ?? formatMoney(price)} against ${formatMoney(marketPrice)}`;
  return {
    value,
    step: `${against}: (${formatMoney(loss)} x ${factor} + ${second}) x ${formatQuantity(volume)} MWh = ${formatMoney(rounded(value))}`,
  };
}

/** §§ 11 to 14. A buyer covers the first seven days of delivery; a forward, the supplementary part too. */
export function coverOf(
  scope: Scope,
  terms: Terms,
  marketPrice: Hundredths,
  gains: Gains,
): Cover & { steps: string[] } {
  const series = seriesOf(terms.series);
  const { vatPercent } = parametersOn(scope);
  const volume =
    terms.side === 'buy'
      ? BigInt(terms.quantity) *
        volumeOf(scope.directory.poland, series, series.from, addDays(series.from, 6))
      : 0n;
  const goods = gross(taxed(greatest(0n, rounded([volume * terms.price, 100n])), vatPercent));
  const steps = [
    `Goods: ${formatQuantity(volume)} MWh x ${formatMoney(terms.price)}, with ${vatPercent}% VAT: ${formatMoney(goods)}`,
  ];
  if (series.tenor === 'spot') return { goods, supplementary: 0n, steps };
  const { value, step } = exposureOf(scope, terms, marketPrice, gains);
  const supplementary = gross(taxed(greatest(0n, rounded(value)), vatPercent));
  return {
    goods,
    supplementary,
    steps: [...steps, step, `Supplementary, with ${vatPercent}% VAT: ${formatMoney(supplementary)}`],
  };
}

export const marketPriceFor = (scope: Scope, { series, price }: Terms): Hundredths =>
  settlementPriceOf(scope, seriesOf(series)) ?? price;

/** Before VAT, for each forward series. Its purchases and sales offset each other, but it never goes below zero. */
export function marginsBySeries(scope: Scope, positions: readonly Terms[]): Map<string, Explained> {
  const forwards = positions.filter(({ series }) => seriesOf(series).tenor !== 'spot');
  const margins = [...groupedBy(forwards, ({ series }) => series)].map(([series, own]) => {
    const exposures = own.map((terms) => exposureOf(scope, terms, marketPriceFor(scope, terms), 'counted'));
    const value = greatest(0n, rounded(added(exposures.map((exposure) => exposure.value))));
    return [
      series,
      concluded(
        exposures.map(({ step }) => step),
        series,
        value,
      ),
    ] as const;
  });
  return new Map(margins);
}

export function supplementaryMargin(scope: Scope, positions: readonly Terms[]): Explained {
  const margins = [...marginsBySeries(scope, positions).values()];
  const { vatPercent } = parametersOn(scope);
  const value = gross(
    taxed(
      total(margins, (margin) => margin.value),
      vatPercent,
    ),
  );
  return concluded(
    margins.flatMap(({ steps }) => steps),
    `All series, with ${vatPercent}% VAT`,
    value,
  );
}
