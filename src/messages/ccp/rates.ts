import type { Day } from '../../basics/dates.ts';

// The agreed terms of an interest-rate derivative, before any calendar is applied. Rates are fractions: 0.04 is 4%.

export const BUSINESS_CENTRES = ['PLWA', 'EUTA'] as const;
export const CONVENTIONS = ['NONE', 'FOLLOWING', 'MODFOLLOWING', 'PRECEDING', 'MODPRECEDING'] as const;
export const DAY_COUNTS = [
  'ACT/360',
  'ACT/365.FIXED',
  'ACT/ACT.ISDA',
  '30/360',
  '30E/360',
  '30E/360.ISDA',
] as const;
export const COMPOUNDINGS = ['None', 'Flat', 'Straight', 'SpreadExclusive'] as const;
export const PRODUCT_TYPES = ['IRS', 'OIS', 'BASIS', 'FRA'] as const;

export type BusinessCentre = (typeof BUSINESS_CENTRES)[number];
export type DayCount = (typeof DAY_COUNTS)[number];
export type ProductType = (typeof PRODUCT_TYPES)[number];

export interface Adjustment {
  convention: (typeof CONVENTIONS)[number];
  centres: BusinessCentre[];
}

export interface AdjustableDay extends Adjustment {
  day: Day;
}

/** Business days from a date, and then the adjustment. */
export interface Offset extends Adjustment {
  days: number;
}

export interface Stepped {
  initial: string;
  steps: [from: Day, value: string][];
}

/** An agreed rate, or one index, or two to interpolate between. */
export interface Stub {
  rate?: string;
  indices: string[];
}

export interface Leg {
  /** Whether the holder pays it. */
  pays: boolean;
  start: AdjustableDay;
  end: AdjustableDay;
  firstRegular?: Day;
  lastRegular?: Day;
  /** Zero is one period for the whole term. */
  months: number;
  /** The day of the month; 31 is its end. */
  roll: number | 'IMM';
  adjustment: Adjustment;
  paymentMonths: number;
  firstPayment?: Day;
  payment: Offset;
  notional: Stepped;
  dayCount: DayCount;
  /** The fixed rate, or the spread over the index. */
  rate: Stepped;
  index?: string;
  fixing?: Offset;
  /** Takes the place of the first period's fixing. */
  initialRate?: string;
  compounding: (typeof COMPOUNDINGS)[number];
  initialStub?: Stub;
  finalStub?: Stub;
}

export interface Fra {
  /** Whether the holder pays the fixed rate, and so is the buyer. */
  pays: boolean;
  start: Day;
  end: Day;
  payment: AdjustableDay;
  fixing: Offset;
  notional: string;
  dayCount: DayCount;
  rate: string;
  indices: string[];
  discounted: boolean;
}

export interface Fee {
  pays: boolean;
  amount: string;
  payment: AdjustableDay;
}

export interface Product {
  currency: string;
  legs: Leg[];
  fra?: Fra;
  fees: Fee[];
}

/** What could be read of a trade. Its outline is there even when a feature keeps its terms from being read. */
export interface OfferedProduct {
  /** FpML's name of the product's element. */
  name: string;
  currencies: string[];
  /** The hub's names where it has them, and else FpML's. */
  indices: string[];
  terms?: Product;
  feature?: string;
}

export interface RateIndex {
  readonly currency: string;
  readonly centre: BusinessCentre;
  /** Zero is overnight. */
  readonly months: number;
  readonly basis: 360 | 365;
  /** Whether a deposit from a month's last business day runs to another's. */
  readonly endOfMonth: boolean;
}

const ZLOTY = { currency: 'PLN', centre: 'PLWA', basis: 365, endOfMonth: false } as const;
const EURO = { currency: 'EUR', centre: 'EUTA', basis: 360, endOfMonth: true } as const;

export const INDICES: ReadonlyMap<string, RateIndex> = new Map<string, RateIndex>([
  ['POLONIA', { ...ZLOTY, months: 0 }],
  ...[1, 3, 6].map((months) => [`WIBOR-${months}M`, { ...ZLOTY, months }] as const),
  ['ESTR', { ...EURO, months: 0 }],
  ['EONIA', { ...EURO, months: 0 }],
  ...[1, 3, 6].map((months) => [`EURIBOR-${months}M`, { ...EURO, months }] as const),
]);

/** The rate of price alignment, whose curve also discounts unless the currency has a curve of its own. */
export const OVERNIGHT: Readonly<Record<string, string>> = { PLN: 'POLONIA', EUR: 'ESTR' };
export const CURVE_NAMES = [...Object.keys(OVERNIGHT), ...INDICES.keys()];

export const QUOTED_INSTRUMENTS = ['deposit', 'fra', 'swap'] as const;

export interface Quote {
  instrument: (typeof QUOTED_INSTRUMENTS)[number];
  /** `ON`, `2W`, `6M` or `5Y`; for an FRA, such as `3X6`. */
  tenor: string;
  rate: number;
}

/** A curve by its quotes, or by its discount factors. */
export interface CurveSource {
  name: string;
  quotes?: Quote[];
  factors?: [Day, number][];
}

export interface Eligibility {
  /** By currency, and then by type of product: the longest remaining term in years. */
  products: Record<string, Partial<Record<ProductType, number>>>;
  indices: string[];
}
