import type { Day } from '../../basics/dates.ts';
import { compareText } from '../../basics/text.ts';
import type { Announcement, Coefficients, Parameters } from '../../messages/energy/clearing.ts';
import type { Scope, Terms } from './books.ts';
import { seriesOf, standardOf } from './series.ts';

const USUAL_COEFFICIENTS: Coefficients = { fs1: '1.2', fs2: '21.00', fk1: '1.2', fk2: '21.00' };

const USUAL: Parameters = {
  vatPercent: '23',
  coefficients: { default: USUAL_COEFFICIENTS },
  recognition: { EUA: '0.7', CER: '0.5' },
  indexDays: { business: 5, saturday: 2, holiday: 2 },
  acceptedBanks: [],
  clearingFee: '0.05',
  annualFee: '0',
  lateInterestPercent: '10',
};

/** Each announcement changes only what it names. Of two for one day, the one that is later in the list holds. */
export function inForce(announcements: readonly Announcement[], day: Day): Parameters {
  const begun = announcements.filter(({ from }) => from <= day).sort((a, b) => compareText(a.from, b.from));
  return begun.reduce<Parameters>(
    (all, next) => ({ ...all, ...next, coefficients: { ...all.coefficients, ...next.coefficients } }),
    USUAL,
  );
}

export function parametersOn({ settings, books, businessDay }: Scope, day = businessDay): Parameters {
  return inForce(
    [...settings.parameters, ...books.announcements.inOrder().map(({ content }) => content)],
    day,
  );
}

/** The factor on a loss, and the złoty for each MWh, that apply to these terms. */
export function coefficientsFor(
  { coefficients }: Parameters,
  { series, side, priceIndex }: Terms,
): [string, string] {
  const standard = standardOf(seriesOf(series));
  const names = [...(priceIndex ? [`indexed-${standard}`, 'indexed-default'] : []), standard, 'default'];
  const { fs1, fs2, fk1, fk2 } = names.map((name) => coefficients[name]).find(Boolean) ?? USUAL_COEFFICIENTS;
  return side === 'buy' ? [fk1, fk2] : [fs1, fs2];
}
