import { OPERATOR } from '../store/inbox.ts';

/** What a sender may spend in one round: about a hundred instructions with their replies. */
const SHARE = 400;
/** So that slow work that sends little is not free. */
const COST_A_MILLISECOND = 8;
/** Any message may take this long on a busy node. */
const FREE_MS = 20;

/**
 * Divides a writer's turns among the senders. Messages are taken in the order of their arrival, except that a sender
 * that has spent its share waits until every other has too, or has nothing left. So light traffic is never reordered.
 */
export class Shares {
  readonly #spent = new Map<string, number>();

  /** The operator's commands are never overtaken: what follows may depend on them. */
  hasSome(sender: string): boolean {
    return sender === OPERATOR || (this.#spent.get(sender) ?? 0) < SHARE;
  }

  charge(sender: string, replies: number, milliseconds: number): void {
    const cost = Math.max(1 + replies, (milliseconds - FREE_MS) * COST_A_MILLISECOND);
    this.#spent.set(sender, (this.#spent.get(sender) ?? 0) + cost);
  }

  newRound(): void {
    this.#spent.clear();
  }
}
