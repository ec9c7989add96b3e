import { formatQuantity, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import { least } from '../../../basics/fraction.ts';
import type { NetsTransformed, Proceeds, SplitTerms } from '../../../messages/proceeds.ts';
import type { Steps } from '../../institution.ts';
import { outturnOf } from '../../proceeds.ts';
import { converted, type Split } from '../../splits.ts';
import type { Scope } from '../books.ts';
import { claimOnTransformed, passClaimsOn, transformTransfers } from '../claims/reorganisation.ts';
import { transformedStatusChange } from '../custody/asset-status.ts';
import { openBuyInsDue } from '../discipline/buy-ins.ts';
import { review } from '../financing/agreements.ts';
import { endTransfersOf, transformAgreements } from '../financing/reorganisation.ts';
import { Spare } from '../financing/valuation.ts';
import { type Instruction, type Order, remainingAmount, remainingQuantity } from '../instruction.ts';
import { enter } from '../lifecycle/acceptance.ts';
import { cancel } from '../lifecycle/cancellation.ts';
import { setHold } from '../lifecycle/holds.ts';
import { match, pairUp } from '../matching/matching.ts';
import { touch } from '../settlement/rtgs.ts';
import type { CorporateAction } from './register.ts';
import { termsOf } from './terms.ts';
import { isSplit } from './types.ts';

type Trade = readonly [Instruction, ...Instruction[]];

/** The open instructions that pass a test: each pair, and each unmatched one. */
function tradesWhere({ books }: Scope, test: (instruction: Instruction) => boolean): Trade[] {
  const ids = books.select((each) => test(each) && each.id < (each.counterpartId ?? Infinity));
  return Array.from(ids, (id) => {
    const first = books.instructions.require(id);
    return first.counterpartId === undefined
      ? [first]
      : [first, books.instructions.require(first.counterpartId)];
  });
}

export function* cancelTradesIn(scope: Scope, { isin, eventId }: CorporateAction): Steps {
  endTransfersOf(scope, isin);
  for (const [first] of tradesWhere(scope, (each) => each.isin === isin && each.quantity > 0n)) {
    cancel(scope, first, 'CANS', `The rights have lapsed in ${eventId}`);
    yield;
  }
  scope.send(scope.directory.settings.ccp.code, { kind: 'rights-lapsed', eventId, isin });
}

/** What takes the place of a trade. */
interface Replacement {
  readonly quantity: Hundredths;
  /** The event's cash on the trade, and the part of it that is set off against the price. */
  readonly cash: Hundredths;
  readonly setOff: Hundredths;
  /** The price is still owed if no securities are left to deliver. */
  readonly survives: boolean;
}

function successorOf(
  scope: Scope,
  old: Instruction,
  isin: string,
  { quantity, setOff, survives }: Replacement,
): Instruction | undefined {
  const { books } = scope;
  const amount = remainingAmount(old) - setOff;
  if (quantity === 0n && (!survives || amount === 0n)) return undefined;
  const order: Order = {
    ...old,
    isin,
    quantity,
    amount,
    currency: setOff > 0n && amount === 0n ? undefined : old.currency,
  };
  const successor = enter(scope, order, old.messageId, old.acceptedOn);
  const buyIn = quantity > 0n && books.discipline.buyInOf(old.id);
  if (buyIn) books.discipline.buyIns.put({ ...buyIn, instructionId: successor.id, isin });
  return books.update(successor, { awaits: old.awaits, cancellationRef: old.cancellationRef });
}

/** A buy-in ends when nothing is left to buy, and so does the hold that it has set. */
function freedOfBuyIn(scope: Scope, side: Instruction): Instruction {
  const buyIn = scope.books.discipline.buyInOf(side.id);
  if (!buyIn) return side;
  scope.books.discipline.buyIns.put({ ...buyIn, stage: 'void' });
  return buyIn.stage === 'due' ? side : setHold(scope, side, false);
}

/**
 * What remains of each instruction is cancelled, and entered again in the new shares. It keeps its reference, its dates
 * and whatever waits on it. All are cancelled first, so that no old one can match a new one.
 */
function* transform(
  scope: Scope,
  split: Split,
  proceeds: Proceeds,
  trades: readonly Trade[],
  replacementOf: (instruction: Instruction) => Replacement,
): Steps {
  const { books } = scope;
  const cancelled: [Instruction[], Replacement][] = [];
  for (const trade of trades) {
    const replacement = replacementOf(trade[0]);
    const sides = trade.map((side) => (replacement.quantity === 0n ? freedOfBuyIn(scope, side) : side));
    for (const side of sides) books.update(side, { cancellationRef: undefined });
    cancel(scope, trade[0], 'CANT', `Transformed by ${split.eventId}`);
    cancelled.push([sides, replacement]);
    yield;
  }
  const successors = new Map<number, Instruction | undefined>();
  for (const [sides, replacement] of cancelled) {
    for (const old of sides) successors.set(old.id, successorOf(scope, old, split.newIsin, replacement));
    const [first, second] = sides.map(({ id }) => successors.get(id));
    if (first && second) pairUp(scope, first, second, first.amount, sides[0]?.matchedOn);
    else if (first) match(scope, first);
    const entered = first && books.instructions.get(first.id);
    if (entered) touch(scope, entered);
    claimOnTransformed(scope, split, proceeds, sides, replacement.cash - replacement.setOff);
    yield;
  }
  passClaimsOn(scope, split, successors);
}

/** Orders that name a quantity for a later day. One whose quantity comes to nothing is refused when it is due. */
function transformOrders({ books }: Scope, split: Split): void {
  const { oldIsin, newIsin } = split;
  for (const order of books.statusChanges.inOrder().filter(({ source }) => source.asset === oldIsin))
    books.statusChanges.put(transformedStatusChange(order, split));

  for (const order of books.standingOrders.inOrder().filter(({ terms }) => terms.isin === oldIsin)) {
    const units = order.terms.quantity?.units;
    const quantity =
      units === undefined ? undefined : { units: formatQuantity(converted(hundredths(units), split)) };
    books.standingOrders.put({ ...order, terms: { ...order.terms, isin: newIsin, quantity } });
  }
}

function splitTermsOf(
  { directory, businessDay: day }: Scope,
  { eventId, type, isin, definition }: CorporateAction,
): SplitTerms {
  const {
    newIsin = isin,
    newUnits = '0',
    oldUnits = '1',
    lot,
    paysForDebit,
  } = termsOf(definition, directory).proceeds;
  const { price, nominal } = directory.listed(isin);
  const keepsPrice = paysForDebit === true || newUnits === '0';
  return {
    eventId,
    day,
    oldIsin: isin,
    newIsin,
    newUnits,
    oldUnits,
    lot,
    priceRatio: keepsPrice ? ['1', '1'] : undefined,
    ends: !isSplit(type) && !paysForDebit,
    price,
    nominal,
  };
}

/** The seller has had the event's cash from the issuer, and owes it to the buyer, who still owes the price. */
function replacementBy(proceeds: Proceeds, old: Instruction): Replacement {
  const { credit: quantity, cash: due } = outturnOf(proceeds, remainingQuantity(old));
  const cash = old.counterpartId === undefined || old.participant === old.counterparty ? 0n : due;
  const setOff = old.currency === proceeds.currency ? least(cash, remainingAmount(old)) : 0n;
  return { quantity, cash, setOff: setOff > 0n ? setOff : 0n, survives: cash > 0n };
}

/** Once the holdings are booked. The clearing house rounds its nets itself, because they must add up to zero. */
export function* followSplit(scope: Scope, event: CorporateAction): Steps {
  const { books, directory } = scope;
  const { eventId, isin, definition } = event;
  const { proceeds } = termsOf(definition, directory);
  const terms = splitTermsOf(scope, event);
  const split = books.splits.add(terms);
  const clearingHouse = directory.settings.ccp.code;
  scope.send(clearingHouse, { kind: 'security-split', ...terms, proceeds });

  transformOrders(scope, split);
  const agreements = transformAgreements(scope, split, proceeds);
  transformTransfers(scope, split, proceeds);
  const isOwn = (each: Instruction): boolean =>
    each.isin === isin && each.quantity > 0n && each.sender !== clearingHouse;
  // Without its other side, an instruction has nobody to pass the cash on to.
  if (proceeds.cashPerUnit !== undefined)
    for (const [first, second] of tradesWhere(scope, isOwn))
      if (!second) cancel(scope, first, 'CANS', `It was unmatched when ${eventId} was paid`);
  yield* transform(scope, split, proceeds, tradesWhere(scope, isOwn), (old) => replacementBy(proceeds, old));
  const spare = new Spare(scope);
  for (const agreement of agreements) review(scope, agreement, spare);
}

/**
 * Transforms the clearing house's instructions. Those that it sent before this answer are in the old shares, and later
 * ones are in the new.
 */
export function* hearNetsTransformed(scope: Scope, { eventId, quantities }: NetsTransformed): Steps {
  const { books, directory } = scope;
  const event = books.events.open(eventId);
  const split = books.splits.all.findLast((each) => each.eventId === eventId);
  if (!event || !split) return;
  books.events.update(event, { stage: 'done' });

  const trades = tradesWhere(
    scope,
    ({ isin, sender }) => isin === split.oldIsin && sender === directory.settings.ccp.code,
  );
  yield* transform(scope, split, {}, trades, (old) => {
    const given = quantities[old.ref];
    const quantity = given === undefined ? converted(remainingQuantity(old), split) : hundredths(given);
    return { quantity, cash: 0n, setOff: 0n, survives: true };
  });

  // The morning's search for buy-ins passed over what was frozen.
  for (const id of books.select(({ reason, isin }) => reason === 'SBLO' && isin === split.oldIsin))
    touch(scope, books.instructions.require(id));
  yield* openBuyInsDue(scope, split.newIsin);
}
