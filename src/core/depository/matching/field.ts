import type { Order } from '../instruction.ts';

export interface MatchingField {
  readonly name: string;
  /** The reason that a difference in it gives. */
  readonly reason: string;
  valueOf(order: Order): string | undefined;
  /** The value as the other side is told it, where that is not the one compared. */
  shown?(order: Order): string | undefined;
  /** Given where agreeing is more than having the same value. */
  differs?(a: Order, b: Order): boolean;
  /** The value by which the index may tell orders apart, where that is not always the one compared. */
  indexed?(order: Order): string | undefined;
}

/** A value that one side leaves out conflicts with nothing. */
export const conflict = (a: string | undefined, b: string | undefined): boolean =>
  a !== b && a !== undefined && b !== undefined;
