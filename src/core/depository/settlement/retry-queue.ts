import type { Hundredths } from '../../../basics/decimal.ts';
import { KeyIndex } from '../../key-index.ts';
import { available, CASH_ACCOUNT, keyOf, type Position } from '../../ledger/ledger.ts';
import type { Table } from '../../unit-of-work.ts';
import type { Instruction } from '../instruction.ts';

/** Bounds the work for one credit, however many wait for it. The smallest needs are looked at first. */
const MOST_CONSIDERED = 64;

function awaitedBy({ reason, participant, account, isin, currency = '' }: Instruction): string {
  return keyOf(
    reason === 'LACK'
      ? available(participant, account, isin)
      : available(participant, CASH_ACCOUNT, currency),
  );
}

/** RTGS instructions by the balance that they lack, so that a credit wakes only those it can help. */
export class RetryQueue {
  readonly #waiting = new Map<string, KeyIndex>();

  constructor(instructions: Table<number, Instruction>) {
    instructions.observe((before, after) => {
      if (before?.retryAt !== undefined) {
        const queue = this.#waiting.get(awaitedBy(before));
        queue?.remove([Number(before.retryAt), before.id]);
        if (queue?.size === 0) this.#waiting.delete(awaitedBy(before));
      }
      if (after?.retryAt !== undefined) {
        const queue = this.#waiting.get(awaitedBy(after)) ?? new KeyIndex();
        queue.add([Number(after.retryAt), after.id]);
        this.#waiting.set(awaitedBy(after), queue);
      }
    });
  }

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  /** The numbers of instructions for which this balance is enough, oldest first. */
  satisfiedBy(position: Position, balance: Hundredths): number[] {
    const ids = this.#waiting
      .get(keyOf(position))
      ?.search([{ from: 0, to: Number(balance) }], MOST_CONSIDERED);
    return ids ? [...ids].sort((a, b) => a - b) : [];
  }
}
