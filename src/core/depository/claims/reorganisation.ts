import { formatQuantity, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import { least } from '../../../basics/fraction.ts';
import type { Proceeds } from '../../../messages/proceeds.ts';
import { outturnOf } from '../../proceeds.ts';
import { converted, type Split } from '../../splits.ts';
import type { Scope } from '../books.ts';
import { type Instruction, remainingQuantity } from '../instruction.ts';
import { sideHeldWith, ownersClaim } from './detection.ts';
import { type Claimed, instructClaim } from './instructing.ts';
import { temporaryDirection } from './ownership.ts';
import { type TemporaryTransfer, transferKey } from './register.ts';

// What a reorganisation does to claims, and the claims that its cash gives.

const claimedIn = ({ eventId, newIsin: isin, day }: Split, proceeds: Proceeds): Claimed => ({
  eventId,
  isin,
  proceeds,
  paymentDay: day,
});

/** For the cash of the event that a transformed trade's price did not cover. */
export function claimOnTransformed(
  scope: Scope,
  split: Split,
  proceeds: Proceeds,
  sides: readonly Instruction[],
  cash: Hundredths,
): void {
  const delivery = sides.find(({ movement }) => movement === 'deliver');
  const receipt = sides.find(({ movement }) => movement === 'receive');
  if (!delivery || !receipt) return;
  const { tradeDate, settlementDate, system } = delivery;
  const claimed = { ...claimedIn(split, proceeds), paymentDay: settlementDate };
  const parties = { payer: sideHeldWith(delivery), payee: sideHeldWith(receipt), tradeDate, system };
  const claim = { kind: 'transformation', ...parties, balance: remainingQuantity(delivery) } as const;
  instructClaim(scope, claimed, claim, { credit: 0n, cash });
}

/** A claim follows the instruction that takes its trade's place. Without one, its member decides on its hold alone. */
export function passClaimsOn(
  { books }: Scope,
  split: Split,
  successors: ReadonlyMap<number, Instruction | undefined>,
): void {
  for (const [id, successor] of successors)
    for (const side of books.claims.byTrade.get(String(id))) {
      const before = side.details?.claim;
      if (!before) continue;
      const balance = before.balance && formatQuantity(converted(hundredths(before.balance), split));
      books.update(side, {
        details: { ...side.details, claim: { ...before, balance, tradeId: successor?.id } },
      });
    }
}

export function claimOwnersCash(
  scope: Scope,
  split: Split,
  proceeds: Proceeds,
  transfer: TemporaryTransfer,
  hold = false,
): void {
  const claim = ownersClaim(scope, transfer);
  const { cash } = outturnOf(proceeds, claim.balance);
  instructClaim(
    scope,
    claimedIn(split, proceeds),
    { ...claim, payer: { ...claim.payer, hold } },
    { credit: 0n, cash },
  );
}

/** What the pending legs of repos and loans will bring back to each owner, by `transferKey`. */
function returning({ books }: Scope, isin: string): Map<string, Hundredths> {
  const quantities = new Map<string, Hundredths>();
  const isReturn = (side: Instruction): boolean =>
    side.isin === isin &&
    side.movement === 'deliver' &&
    side.counterpartId !== undefined &&
    (temporaryDirection(side) ?? 'out') !== 'out';
  for (const id of books.select(isReturn)) {
    const delivery = books.instructions.require(id);
    const key = transferKey(delivery.counterparty, delivery.participant, isin);
    quantities.set(key, (quantities.get(key) ?? 0n) + remainingQuantity(delivery));
  }
  return quantities;
}

/**
 * Converts the securities that are out on a repo, on loan or as collateral. A pending closing leg passes the event's
 * cash on, as any trade does. For the rest the owner gets a claim. That is on hold on the holder's side, because the
 * cash has replaced the holder's collateral until it is repaid.
 */
export function transformTransfers(scope: Scope, split: Split, proceeds: Proceeds): void {
  const { claims } = scope.books;
  const pending = returning(scope, split.oldIsin);
  claims.periods.stopIn(split.oldIsin);
  for (const transfer of claims.transfersBy
    .get(split.oldIsin)
    .filter(({ agreement }) => agreement === undefined)) {
    const key = transferKey(transfer.owner, transfer.holder, transfer.isin);
    const covered = least(pending.get(key) ?? 0n, transfer.quantity);
    pending.set(key, (pending.get(key) ?? 0n) - covered);
    const rest = { ...transfer, quantity: transfer.quantity - covered };
    claimOwnersCash(scope, split, proceeds, rest, proceeds.cashPerUnit !== undefined);
    claims.transfers.put({ ...transfer, isin: split.newIsin, quantity: converted(transfer.quantity, split) });
  }
}
