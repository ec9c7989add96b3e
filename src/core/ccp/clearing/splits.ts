import { formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { least, magnitude } from '../../../basics/fraction.ts';
import { groupedBy, total } from '../../../basics/lists.ts';
import type { SecuritySplit } from '../../../messages/proceeds.ts';
import type { Steps } from '../../institution.ts';
import { converted, convertedPrice, priceRatioOf } from '../../splits.ts';
import type { Scope } from '../books.ts';
import {
  boughtIn,
  CONVERSIONS,
  isInstructed,
  type Net,
  remainingAmount,
  remainingQuantity,
} from './books.ts';
import { oblige, sideOf } from './obligations.ts';
import { type Share, shareCash, shareSecurities } from './proceeds.ts';

/**
 * What remains of each net in the new shares. The nets of one date or one repo that add up to zero are rounded among
 * themselves, so that they can still settle without a share from a later date.
 */
function newRemainders(nets: readonly Net[], cover: Hundredths, split: SecuritySplit): Share<Net>[] {
  const groups = [
    ...groupedBy(nets, ({ settlementDate, repo }) => `${settlementDate} ${repo?.marketRef ?? ''}`).values(),
  ];
  const isFlat = (group: readonly Net[]): boolean => total(group, remainingQuantity) === 0n;
  return [
    ...groups.filter(isFlat).flatMap((group) => shareSecurities(group, remainingQuantity, 0n, split)),
    ...shareSecurities(groups.filter((group) => !isFlat(group)).flat(), remainingQuantity, cover, split),
  ];
}

/** The cash of the event is due with each net: from the seller, who has had it from the issuer, to the buyer. */
function claimCash(
  scope: Scope,
  shares: readonly Share<Net>[],
  { eventId, newIsin, proceeds }: SecuritySplit,
): void {
  const currency = proceeds?.currency;
  if (!proceeds || currency === undefined) return;
  for (const { item: net, cash } of shareCash(shares, proceeds)) {
    const like = { isin: newIsin, currency, settlementDate: net.settlementDate };
    oblige(scope, sideOf(net), like, 0n, cash, { claim: { eventId } });
  }
}

/** What the nets must add up to: the shares that the clearing house holds, and those that it will pay for instead. */
function coverAfter({ books }: Scope, nets: readonly Net[], split: SecuritySplit): Hundredths {
  const buyIns = books.discipline.buyIns.inOrder().filter(({ isin }) => isin === split.oldIsin);
  const held = total(nets, remainingQuantity) - total(buyIns, ({ unassigned }) => unassigned);
  return converted(held, split) + total(buyIns, ({ unassigned }) => converted(unassigned, split));
}

function convertNet(
  { books: { clearing } }: Scope,
  net: Net,
  remainder: Hundredths,
  split: SecuritySplit,
): void {
  const isin = split.newIsin;
  const oldLegs = clearing.legsIn(net);
  const newLegs = oldLegs.map((leg) =>
    clearing.legs.put({
      ...leg,
      isin,
      price: convertedPrice(leg.price, priceRatioOf(split)),
      quantity: converted(leg.quantity, split),
      settledQuantity: converted(leg.settledQuantity, split),
    }),
  );
  const settledQuantity = converted(net.settledQuantity, split);
  const quantity = settledQuantity + remainder;
  const rounding =
    net.rounding + (quantity - net.quantity) - (total(newLegs, boughtIn) - total(oldLegs, boughtIn));
  const isGone = isInstructed(net) && remainder === 0n && remainingAmount(net) === 0n;
  const progress: Partial<Net> = isGone
    ? { status: 'FLAT', reason: undefined, reasonText: undefined, instructionRef: undefined }
    : {};
  clearing.nets.put({ ...net, isin, quantity, settledQuantity, rounding, ...progress });
}

/** Converts every open net, wherever it is, and tells the depository what has become of those that it has. */
export function* followSplit(scope: Scope, split: SecuritySplit): Steps {
  const { work, clearing, splits } = scope.books;
  const { eventId, oldIsin, newIsin } = splits.add(split);
  clearing.claimPeriods.stopIn(oldIsin);
  const nets = clearing.nets.inOrder().filter(({ isin }) => isin === oldIsin);
  const cover = coverAfter(scope, nets, split);

  const quantities: Record<string, string> = {};
  const shares = newRemainders(nets, cover, split);
  for (const { item: net, credit: remainder } of shares) {
    convertNet(scope, net, remainder, split);
    if (isInstructed(net)) quantities[net.instructionRef ?? ''] = formatQuantity(magnitude(remainder));
    yield;
  }
  scope.send(scope.directory.settings.depository.code, { kind: 'nets-transformed', eventId, quantities });
  claimCash(scope, shares, split);

  // Finished nets stay in the old shares, so the audit of all nets needs to know what was exchanged.
  const settled = total(nets, ({ settledQuantity }) => converted(settledQuantity, split));
  work.append(CONVERSIONS, {
    eventId,
    isin: oldIsin,
    quantity: -total(nets, ({ quantity }) => quantity),
  });
  work.append(CONVERSIONS, { eventId, isin: newIsin, quantity: settled + cover });
}

/**
 * When all trades of a net have been cancelled, it may still hold odd shares from the rounding of a split. They are set
 * off against the odd shares of the other nets of that date.
 */
export function setOffRounding({ books: { clearing } }: Scope, netId: number): void {
  const emptied = clearing.nets.get(netId);
  if (emptied?.trades !== 0) return;
  const move = (net: Net, shares: Hundredths): void => {
    const rounding = net.rounding + shares;
    const status = net.trades === 0 && rounding === 0n ? 'VOID' : net.status;
    clearing.nets.put({ ...net, quantity: net.quantity + shares, rounding, status });
  };

  let left = emptied.rounding;
  for (const other of clearing.nets.inOrder()) {
    const isAlike = other.isin === emptied.isin && other.settlementDate === emptied.settlementDate;
    if (!isAlike || other.status !== 'OPEN' || other.rounding * left >= 0n) continue;
    const shares = least(magnitude(left), magnitude(other.rounding)) * (left < 0n ? -1n : 1n);
    move(other, shares);
    left -= shares;
  }
  move(emptied, left - emptied.rounding);
}
