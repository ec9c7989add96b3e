import { formatQuantity, hundredths } from '../basics/decimal.ts';
import { bic11 } from '../basics/identifiers.ts';
import { Directory } from '../messages/directory.ts';
import { lotOf } from '../messages/quantities.ts';
import type { Instrument } from '../messages/reference.ts';
import { CCP_CHECKS } from './ccp/settings.ts';
import { checked, type Problem, refuseProblems, under } from './checked.ts';
import { ENERGY_CHECKS } from './energy/settings.ts';
import { routeProblems } from './forwarding/settings.ts';
import { readMarketFiles } from './market-includes.ts';
import { type Market, type MarketDefinition, marketSchema, type NewParticipant } from './market-schema.ts';
import { addressProblems } from './remote-settings.ts';
import { robotProblems } from './sandbox/settings.ts';

type Keyed = readonly [path: PropertyKey[], value: string | undefined];

function repeats(values: readonly Keyed[]): Problem[] {
  const seen = new Set<string>();
  return values.flatMap(([path, value]) => {
    if (value === undefined) return [];
    return seen.has(value) ? [{ path, message: `${value} is used twice` }] : (seen.add(value), []);
  });
}

function scheduleProblems(instrument: Instrument): Problem[] {
  const { type, coupons = [], maturesOn } = instrument;
  if (type !== 'debt')
    return (['coupons', 'maturesOn', 'taxRate'] as const)
      .filter((key) => instrument[key] !== undefined)
      .map((key) => ({ path: [key], message: 'is allowed only for an instrument of the type debt' }));
  const dates = coupons.map(({ paymentDate }, index): Keyed => [
    ['coupons', index, 'paymentDate'],
    paymentDate,
  ]);
  const late = dates.filter(([, day = '']) => day > (maturesOn ?? day));
  return [...repeats(dates), ...late.map(([path]) => ({ path, message: 'is after maturesOn' }))];
}

export function instrumentProblems(instrument: Instrument): Problem[] {
  const { type, registeredIn, nominal, unitDecimals } = instrument;
  if (unitDecimals && type !== 'fund')
    return [{ path: ['unitDecimals'], message: 'only a fund has fractional units' }];
  if (registeredIn === 'face' && type !== 'debt')
    return [{ path: ['registeredIn'], message: 'only debt is registered in face amount' }];
  const needsNominal = type === 'debt' && registeredIn === 'units' && nominal === undefined;
  return needsNominal
    ? [{ path: ['nominal'], message: 'is needed for debt that is registered in units' }]
    : scheduleProblems(instrument);
}

/** What is wrong with holding this much of this instrument, if anything. */
export function holdingProblem(instrument: Instrument | undefined, quantity: string): string | undefined {
  if (!instrument) return 'is not a listed instrument';
  if (hundredths(quantity) % lotOf(instrument) === 0n) return undefined;
  if (instrument.registeredIn === 'face') return 'must be a multiple of the minimum lot';
  return instrument.unitDecimals
    ? `must be a multiple of ${formatQuantity(lotOf(instrument))}`
    : 'must be a whole number of units';
}

export function openingProblems(
  { accounts, cash }: NewParticipant,
  { instruments, settings }: Directory,
): Problem[] {
  const holdings = accounts.flatMap((account, index) =>
    Object.entries(account.holdings).flatMap(([isin, quantity]) => {
      const message = holdingProblem(instruments.get(isin), quantity);
      return message ? [{ path: ['accounts', index, 'holdings', isin], message }] : [];
    }),
  );
  const foreign = Object.keys(cash).filter((currency) => !settings.depository.currencies.includes(currency));
  return [
    ...repeats(accounts.map(({ id }, index) => [['accounts', index, 'id'], id])),
    ...holdings,
    ...foreign.map((currency) => ({ path: ['cash', currency], message: 'is not in depository.currencies' })),
  ];
}

export function directoryOf({ participants, instruments, ...settings }: Market): Directory {
  return new Directory(settings, participants, instruments);
}

function marketProblems(market: Market): Problem[] {
  const { participants, instruments, depository, rates } = market;
  const directory = directoryOf(market);
  const each = (key: string, value: (participant: NewParticipant) => string | undefined): Keyed[] =>
    participants.map((participant, index) => [['participants', index, key], value(participant)]);
  const unpriced = depository.currencies.filter((currency) => currency !== 'EUR' && !rates[`EUR${currency}`]);
  return [
    ...repeats([
      ...directory.institutions.map(({ code }): Keyed => [[], code]),
      ...each('code', ({ code }) => code),
    ]),
    ...repeats([
      ...directory.institutions.map(({ bic }): Keyed => [[], bic && bic11(bic)]),
      ...each('bic', ({ bic }) => bic11(bic)),
    ]),
    ...repeats([[[], market.operatorKeySha256], ...each('keySha256', ({ keySha256 }) => keySha256)]),
    ...repeats(instruments.map(({ isin }, index) => [['instruments', index, 'isin'], isin])),
    ...instruments.flatMap((instrument, index) =>
      under(['instruments', index], instrumentProblems(instrument)),
    ),
    ...participants.flatMap((participant, index) =>
      under(
        ['participants', index],
        [
          ...openingProblems(participant, directory),
          ...addressProblems(participant),
          ...robotProblems(participant, directory),
        ],
      ),
    ),
    ...depository.batches.flatMap(({ at }, index) =>
      at >= depository.hours.from && at < depository.hours.to
        ? []
        : [{ path: ['depository', 'batches', index, 'at'], message: 'is outside depository.hours' }],
    ),
    ...[...CCP_CHECKS, ...ENERGY_CHECKS].flatMap((check) => check(market)),
    ...routeProblems(market.routes, directory),
    ...unpriced.map((currency) => ({
      path: ['rates', `EUR${currency}`],
      message: 'is missing, and is needed to convert the matching tolerance into that currency',
    })),
  ];
}

/** Reads a market from a JSON or YAML file, or from the same content as an object. */
export function readMarket(source: string | MarketDefinition): Market {
  const subject = typeof source === 'string' ? source : 'The market';
  const market = checked(
    subject,
    marketSchema,
    typeof source === 'string' ? readMarketFiles(source) : source,
  );
  refuseProblems(subject, marketProblems(market));
  return market;
}
