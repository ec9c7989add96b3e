import {
  divideHalfUp,
  formatMoney,
  formatQuantity,
  type Hundredths,
  hundredths,
  toScaled,
} from '../../../basics/decimal.ts';
import { bic11 } from '../../../basics/identifiers.ts';
import { withoutDiacritics } from '../../../basics/text.ts';
import type { MarketSettings } from '../../../messages/reference.ts';
import type { Money, Party } from '../../../messages/settlement.ts';
import { mirroredType, type Order } from '../instruction.ts';

export interface MatchingField {
  /** The reason that a difference in it gives. */
  readonly reason: string;
  valueOf(order: Order): string | undefined;
  /** The value as the other side is told it, where that is not the one compared. */
  shown?(order: Order): string | undefined;
}

/** A name must survive the X character set and its line breaks to match the same name in XML. */
function clientId(client: Party | undefined): string | undefined {
  if (!client) return undefined;
  if (client.bic) return bic11(client.bic);
  if (client.proprietary) return `${client.proprietary.issuer}/${client.proprietary.id}`;
  return (
    client.code ??
    (client.name &&
      withoutDiacritics(client.name)
        .toUpperCase()
        .replace(/[^\p{L}\p{N}]/gu, ''))
  );
}

const clientFields = (role: 'seller' | 'buyer'): MatchingField[] => [
  {
    reason: 'IEXE',
    valueOf: ({ details }) => clientId(details?.[role]),
    shown: ({ details }) => details?.[role]?.name,
  },
  { reason: 'SAFE', valueOf: ({ details }) => details?.[role]?.account },
];

const moneyText = (money: Money | undefined): string | undefined =>
  money && `${money.currency} ${formatMoney(hundredths(money.value))}`;

/** Both sides must give these, alike. Quantity and amount are compared as numbers, apart from them. */
export const MANDATORY_FIELDS: readonly MatchingField[] = [
  { reason: 'DSEC', valueOf: ({ isin }) => isin },
  { reason: 'DTRD', valueOf: ({ tradeDate }) => tradeDate },
  { reason: 'NCRR', valueOf: ({ currency }) => currency },
  {
    reason: 'SETR',
    valueOf: ({ movement, transactionType }) =>
      movement === 'deliver' ? transactionType : mirroredType(transactionType),
    shown: ({ transactionType }) => transactionType,
  },
  { reason: 'RTGS', valueOf: ({ system }) => (system === 'rtgs' ? 'RTGS' : 'MB') },
];

/** These count only when both sides give them. Those with few distinct values come first, for the index. */
export const OPTIONAL_FIELDS: readonly MatchingField[] = [
  { reason: 'SETR', valueOf: ({ details }) => details?.placeOfTrade },
  { reason: 'SETR', valueOf: ({ details }) => details?.tradingMode },
  {
    reason: 'SAFE',
    valueOf: ({ movement, account, details }) =>
      movement === 'deliver' ? account : details?.counterpartyAccount,
  },
  {
    reason: 'SAFE',
    valueOf: ({ movement, account, details }) =>
      movement === 'receive' ? account : details?.counterpartyAccount,
  },
  ...clientFields('seller'),
  ...clientFields('buyer'),
];

/** Optional too, but rare enough to be left out of the index, or indexed on their own. */
const OTHER_FIELDS: readonly MatchingField[] = [
  { reason: 'IIND', valueOf: ({ commonRef }) => commonRef },
  { reason: 'TERM', valueOf: ({ details }) => details?.closingDate },
  { reason: 'RERT', valueOf: ({ details }) => details?.repoRateType },
  { reason: 'REPO', valueOf: ({ details }) => details?.repoRate },
  { reason: 'REPP', valueOf: ({ details }) => moneyText(details?.premium) },
];

const ALL_FIELDS = [...MANDATORY_FIELDS, ...OPTIONAL_FIELDS, ...OTHER_FIELDS];
const RATE_SCALE = 8;

/** How far two amounts may differ, given the one that settles. */
export type Tolerance = (amount: Hundredths) => Hundredths;

const tolerances = new WeakMap<MarketSettings, Map<string, Tolerance>>();

/** The euro limits, in the settlement currency at the year's first rate. */
export function toleranceFor(
  settings: MarketSettings,
  currency: string | undefined,
  year: string,
): Tolerance {
  if (currency === undefined) return () => 0n;
  const known = tolerances.get(settings) ?? new Map<string, Tolerance>();
  let tolerance = known.get(currency + year);
  if (!tolerance) {
    const rate =
      toScaled(
        settings.rates[`EUR${currency}-${year}`] ?? settings.rates[`EUR${currency}`] ?? '1',
        RATE_SCALE,
      ) ?? 0n;
    const converted = (euro: string): Hundredths =>
      divideHalfUp(hundredths(euro) * rate, 10n ** BigInt(RATE_SCALE));
    const { threshold, upToThreshold, aboveThreshold } = settings.depository.toleranceEur;
    const [limit, narrow, wide] = [converted(threshold), converted(upToThreshold), converted(aboveThreshold)];
    tolerance = (amount) => (amount <= limit ? narrow : wide);
    tolerances.set(settings, known.set(currency + year, tolerance));
  }
  return tolerance;
}

const within = (settles: Hundredths, other: Hundredths, tolerance: Tolerance): boolean =>
  (settles > other ? settles - other : other - settles) <= tolerance(settles);

export const QUANTITY: MatchingField = {
  reason: 'DQUA',
  valueOf: ({ quantity }) => formatQuantity(quantity),
};
const AMOUNT: MatchingField = { reason: 'DMON', valueOf: ({ amount }) => formatMoney(amount) };
const CLOSING_AMOUNT: MatchingField = {
  reason: 'REPA',
  valueOf: ({ details }) => details?.closingAmount && formatMoney(hundredths(details.closingAmount.value)),
};

/** The first two fields in which instructions differ: two are as bad as many. */
export function differences(a: Order, b: Order, tolerance: Tolerance): MatchingField[] {
  const [leading, other] =
    b.origin === 'advice' || (a.origin !== 'advice' && b.movement === 'deliver') ? [b, a] : [a, b];
  const found: MatchingField[] = [];
  if (a.quantity !== b.quantity) found.push(QUANTITY);
  if (!within(leading.amount, other.amount, tolerance)) found.push(AMOUNT);
  const [closing, otherClosing] = [leading.details?.closingAmount, other.details?.closingAmount];
  if (
    closing &&
    otherClosing &&
    !within(hundredths(closing.value), hundredths(otherClosing.value), tolerance)
  )
    found.push(CLOSING_AMOUNT);
  for (const field of ALL_FIELDS) {
    if (found.length >= 2) break;
    const [x, y] = [field.valueOf(a), field.valueOf(b)];
    if (x !== y && x !== undefined && y !== undefined) found.push(field);
  }
  return found;
}
