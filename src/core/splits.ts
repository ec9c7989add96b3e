import { addDays, type Day } from '../basics/dates.ts';
import { type Hundredths, hundredths } from '../basics/decimal.ts';
import { decimalOf, type Fraction, fractionOf, product } from '../basics/fraction.ts';
import { groupedBy } from '../basics/lists.ts';
import type { Proceeds, SplitTerms } from '../messages/proceeds.ts';
import { Directory } from '../messages/directory.ts';
import { UNIT } from '../messages/quantities.ts';
import type { Instrument } from '../messages/reference.ts';
import { column, defineTable, type RowOf } from './table.ts';
import type { Table, UnitOfWork } from './unit-of-work.ts';

// Rules cannot change reference data. So an institution keeps the splits that it has booked, and restates the listed
// prices and nominals as it reads them.

const PRICE_DECIMALS = 8;
const END_OF_TIME = '9999-12-31';

/** A split, an exchange or a redemption that has been booked. */
export const SPLITS = defineTable({
  name: 'splits',
  shared: true,
  key: ['id'],
  columns: {
    id: column.integer,
    eventId: column.text,
    day: column.day,
    oldIsin: column.text,
    newIsin: column.text,
    newUnits: column.text,
    oldUnits: column.text,
    lot: column.text.optional(),
    priceRatio: column.json<readonly [string, string]>().optional(),
    newNominal: column.text.optional(),
    ends: column.boolean.optional(),
    price: column.text.optional(),
    nominal: column.text.optional(),
  },
});
export type Split = RowOf<typeof SPLITS>;

type SplitRatio = Pick<Proceeds, 'newUnits' | 'oldUnits' | 'lot'>;

/** New for old. */
export const ratioOf = ({ newUnits = '0', oldUnits = '1' }: SplitRatio): Fraction => [
  BigInt(newUnits),
  BigInt(oldUnits),
];

export const priceRatioOf = (split: Pick<SplitTerms, 'newUnits' | 'oldUnits' | 'priceRatio'>): Fraction =>
  split.priceRatio ? [BigInt(split.priceRatio[0]), BigInt(split.priceRatio[1])] : ratioOf(split);

export const lotIn = ({ lot }: SplitRatio): Hundredths => (lot === undefined ? UNIT : hundredths(lot));

/** Rounded towards zero, to whole lots. */
export function converted(quantity: Hundredths, split: SplitRatio): Hundredths {
  const [next, old] = ratioOf(split);
  const lot = lotIn(split);
  return ((quantity * next) / old / lot) * lot;
}

/** The price of a new share, from that of an old one. */
export function convertedPrice(price: string, [next, old]: Fraction, decimals = PRICE_DECIMALS): string {
  return next === old ? price : decimalOf(product(fractionOf(price), [old, next]), decimals);
}

const keepingIsin = (splits: readonly Split[], isin: string): Split[] =>
  splits.filter(({ oldIsin, newIsin }) => oldIsin === isin && newIsin === isin);

/** How many shares of the day `to` one share of the day `from` is. Either day may be the earlier. */
export function ratioBetween(splits: readonly Split[], isin: string, from: Day, to: Day): Fraction {
  if (from > to) {
    const [next, old] = ratioBetween(splits, isin, to, from);
    return [old, next];
  }
  return product(
    ...keepingIsin(splits, isin)
      .filter(({ day }) => from < day && day <= to)
      .map(priceRatioOf),
  );
}

/** The day in whose shares a listed figure counts. One without a date is older than each split that found it as it is. */
function listedOn(splits: readonly Split[], instrument: Instrument, figure: 'price' | 'nominal'): Day {
  if (figure === 'price' && instrument.priceDate !== undefined) return instrument.priceDate;
  const own = keepingIsin(splits, instrument.isin);
  const firstSince = own[own.findLastIndex((split) => split[figure] !== instrument[figure]) + 1];
  return firstSince ? addDays(firstSince.day, -1) : END_OF_TIME;
}

/** The latest split that brought this ISIN in for another. */
export const originOf = (splits: readonly Split[], isin: string): Split | undefined =>
  splits.findLast(({ oldIsin, newIsin }) => newIsin === isin && oldIsin !== isin);

/** A listed figure in the shares of a day, by default the present ones. A new ISIN without it takes the old one's. */
export function restatedFigure(
  splits: readonly Split[],
  directory: Directory,
  isin: string,
  figure: 'price' | 'nominal',
  day = END_OF_TIME,
): string | undefined {
  const instrument = directory.instruments.get(isin);
  const listed = instrument?.[figure];
  if (instrument && listed !== undefined)
    return convertedPrice(listed, ratioBetween(splits, isin, listedOn(splits, instrument, figure), day));

  const origin = originOf(splits, isin);
  const earlier = origin && splits.slice(0, splits.indexOf(origin));
  const inherited = earlier && restatedFigure(earlier, directory, origin.oldIsin, figure);
  if (!origin || inherited === undefined) return undefined;
  return convertedPrice(
    inherited,
    product(priceRatioOf(origin), ratioBetween(splits, isin, origin.day, day)),
  );
}

function afterRedemption(instrument: Instrument, { day, newNominal, ends }: Split): Instrument {
  if (newNominal !== undefined)
    return {
      ...instrument,
      nominalChanges: [...instrument.nominalChanges, { from: day, nominal: newNominal }],
    };
  return ends ? { ...instrument, endedOn: day } : instrument;
}

/** The reference data with the nominals that redemptions have lowered, and the securities that have ended. */
export function redeemedDirectory(splits: readonly Split[], directory: Directory): Directory {
  const redemptions = groupedBy(
    splits.filter(({ newNominal, ends }) => newNominal !== undefined || ends),
    ({ oldIsin }) => oldIsin,
  );
  if (redemptions.size === 0) return directory;
  const instruments = [...directory.instruments.values()].map(
    (instrument) => redemptions.get(instrument.isin)?.reduce(afterRedemption, instrument) ?? instrument,
  );
  return new Directory(directory.settings, [...directory.participants.values()], instruments);
}

/** The reference data after redemptions, and with its prices and nominals in the present shares. */
export function restatedDirectory(splits: readonly Split[], listed: Directory): Directory {
  if (splits.length === 0) return listed;
  const directory = redeemedDirectory(splits, listed);
  const lastSplitOn = new Map(splits.map(({ newIsin, day }) => [newIsin, day]));
  const instruments = [...directory.instruments.values()].map((instrument): Instrument => {
    const { isin, priceDate } = instrument;
    const splitOn = lastSplitOn.get(isin);
    if (splitOn === undefined) return instrument;
    return {
      ...instrument,
      price: restatedFigure(splits, directory, isin, 'price'),
      // So that a price which is read and written back is not restated twice.
      priceDate: priceDate !== undefined && priceDate < splitOn ? splitOn : priceDate,
      nominal:
        instrument.type === 'debt' ? instrument.nominal : restatedFigure(splits, directory, isin, 'nominal'),
    };
  });
  return new Directory(directory.settings, [...directory.participants.values()], instruments);
}

/** The splits that one institution has booked. */
export class SplitRegister {
  readonly #work: UnitOfWork;
  readonly #table: Table<number, Split>;
  #all: readonly Split[] | undefined;
  #restated = new WeakMap<Directory, Directory>();
  #redeemed = new WeakMap<Directory, Directory>();

  constructor(work: UnitOfWork) {
    this.#work = work;
    this.#table = work.table(SPLITS);
    this.#table.observe(() => {
      this.#all = undefined;
      this.#restated = new WeakMap();
      this.#redeemed = new WeakMap();
    });
  }

  /** Oldest first. */
  get all(): readonly Split[] {
    return (this.#all ??= this.#table.inOrder());
  }

  add(terms: SplitTerms): Split {
    const { eventId, day, oldIsin, newIsin, newUnits, oldUnits, lot, priceRatio, newNominal, ends } = terms;
    const id = this.#work.next('split');
    const ratio = { newUnits, oldUnits, lot, priceRatio };
    const figures = { newNominal, price: terms.price, nominal: terms.nominal };
    return this.#table.put({ id, eventId, day, oldIsin, newIsin, ends, ...ratio, ...figures });
  }

  restated(directory: Directory): Directory {
    return this.#derived(this.#restated, restatedDirectory, directory);
  }

  redeemed(directory: Directory): Directory {
    return this.#derived(this.#redeemed, redeemedDirectory, directory);
  }

  #derived(
    known: WeakMap<Directory, Directory>,
    derive: typeof restatedDirectory,
    from: Directory,
  ): Directory {
    let derived = known.get(from);
    if (!derived) {
      derived = derive(this.all, from);
      known.set(from, derived);
    }
    return derived;
  }
}
