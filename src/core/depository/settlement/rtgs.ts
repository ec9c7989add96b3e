import type { Steps } from '../../institution.ts';
import { keyOf, type Position } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import type { Instruction, Pair } from '../instruction.ts';
import { book, largestPart, shortageOf } from './booking.ts';
import { groupOf, isLinked, linkedWith } from './links.ts';
import { blockOn, setBothPending, setHeld, setShort, setWaiting } from './pending.ts';

/** Whether its date has come, on a day on which its currency is paid. */
export function isDue({ businessDay, directory }: Scope, { settlementDate, currency }: Instruction): boolean {
  return (
    settlementDate <= businessDay &&
    (!currency || directory.currencyCalendar(currency).isBusinessDay(businessDay))
  );
}

function isRtgsOpen({ timetable, directory, now }: Scope, { currency }: Instruction): boolean {
  const { rtgs, rtgsEuro } = directory.settings.depository;
  return timetable.isWithin(currency === 'EUR' ? rtgsEuro : rtgs, now);
}

/**
 * Follows one change to its end: gives each touched pair its status, settles in RTGS what can, and lets each
 * credit wake whoever waits for it.
 */
export class Cascade {
  readonly #scope: Scope;
  readonly #toReview = new Set<number>();
  readonly #credited = new Map<string, Position>();
  /** Holdings that were credited in a security with a corporate action in progress. */
  readonly inEvents = new Map<string, Position>();
  /** Two instructions could hand one lot back and forth for ever, so each settles one part at most. */
  readonly #partlySettled = new Set<number>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** The instruction has changed, or has left. */
  touch(instruction: Instruction): void {
    const { instructions } = this.#scope.books;
    const reached = new Map([[instruction.id, instruction]]);
    for (const each of reached.values()) {
      const { id, movement, counterpartId } = each;
      if (counterpartId !== undefined) this.#toReview.add(movement === 'deliver' ? id : counterpartId);
      const other = instructions.get(counterpartId ?? 0);
      if (other && isLinked(this.#scope, other)) reached.set(other.id, other);
      if (!isLinked(this.#scope, each)) continue;
      for (const linked of linkedWith(this.#scope, each))
        if (!reached.has(linked.id)) reached.set(linked.id, linked);
    }
  }

  credit(positions: readonly Position[]): void {
    for (const position of positions)
      if (this.#scope.books.events.byIsin.has(position.asset)) this.inEvents.set(keyOf(position), position);
    if (!this.#scope.books.retries.isEmpty)
      for (const position of positions) this.#credited.set(keyOf(position), position);
  }

  /** Books a pair whose cover the caller has made sure of. */
  settle(pair: Pair, quantity?: bigint): void {
    this.credit(book(this.#scope, pair, quantity));
    for (const side of [pair.delivery, pair.receipt]) if (isLinked(this.#scope, side)) this.touch(side);
  }

  *run(): Steps {
    const { books } = this.#scope;
    while (this.#toReview.size > 0 || this.#credited.size > 0) {
      for (const id of this.#toReview) {
        this.#toReview.delete(id);
        this.#review(id);
        yield;
      }
      for (const [key, position] of this.#credited) {
        this.#credited.delete(key);
        for (const id of books.retries.satisfiedBy(position, books.ledger.balance(position))) {
          const retryAt = books.instructions.get(id)?.retryAt;
          if (retryAt === undefined || retryAt > books.ledger.balance(position)) continue;
          this.#review(id);
          // It has left this queue, which may let one further back be seen.
          if (books.instructions.get(id)?.retryAt !== retryAt) this.#credited.set(key, position);
          yield;
        }
      }
    }
    books.ledger.assertCovered();
  }

  #review(id: number): void {
    const scope = this.#scope;
    const pair = scope.books.pairOf({ id });
    if (!pair) return;
    const { delivery, receipt } = pair;
    const block = isDue(scope, delivery) && blockOn(scope, pair);
    if (delivery.hold || receipt.hold) setHeld(scope, pair);
    else if (block) setBothPending(scope, pair, block);
    else if (!groupOf(scope, pair)) setBothPending(scope, pair, 'LINK');
    else if (delivery.system === 'rtgs' && isDue(scope, delivery) && isRtgsOpen(scope, delivery))
      this.#attempt(pair);
    else setWaiting(scope, pair);
  }

  #attempt(pair: Pair): void {
    const scope = this.#scope;
    const shortage = shortageOf(scope, pair);
    if (!shortage) {
      this.settle(pair);
      return;
    }
    const part = this.#partlySettled.has(pair.delivery.id) ? 0n : largestPart(scope, pair);
    if (part > 0n) {
      this.#partlySettled.add(pair.delivery.id);
      this.settle(pair, part);
    }
    setShort(scope, pair, shortage);
  }
}
