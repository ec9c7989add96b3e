import type { Day } from '../../basics/dates.ts';
import { formatMoney, type Hundredths } from '../../basics/decimal.ts';
import type { Scope } from './books.ts';

export interface Step {
  readonly name: string;
  /** With the figures filled in. */
  readonly formula: string;
  readonly value: string;
}

/** A figure, and how it came about. */
export interface Working {
  readonly result: Hundredths;
  /** Plain JSON. */
  readonly inputs: Readonly<Record<string, unknown>>;
  readonly steps: readonly Step[];
}

export interface Calculation extends Working {
  readonly id: number;
  readonly member: string;
  readonly day: Day;
  readonly kind: string;
  /** A part of the fund, or a balance type. */
  readonly subject: string | undefined;
}

export function step(name: string, formula: string, value: Hundredths): Step {
  return { name, formula, value: formatMoney(value) };
}

/** Keeps a working for its member to fetch, and returns its number. It may hold nothing that is another member's. */
export function keepCalculation(
  { books: { work }, businessDay: day }: Scope,
  about: Pick<Calculation, 'member' | 'kind'> & { subject?: string },
  { result, inputs, steps }: Working,
): number {
  const { member, kind, subject } = about;
  const row: Calculation = {
    id: work.next('calculation'),
    member,
    day,
    kind,
    subject,
    result,
    inputs,
    steps,
  };
  work.append('ccp_calculations', row);
  return row.id;
}
