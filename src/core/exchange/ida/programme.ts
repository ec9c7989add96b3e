export type Term = readonly [coefficient: number, variable: string];

/** A mixed-integer linear programme, to be maximised. */
interface Programme {
  readonly objective: readonly Term[];
  readonly rows: readonly string[];
  readonly bounds: readonly string[];
  readonly integers: readonly string[];
}

export interface Optimum {
  /** No solution is better than this. */
  readonly bound: number;
  readonly valueOf: (variable: string) => number;
}

/** The solver and the clock, which the caller brings. */
export interface Optimiser {
  /** Stops within `gap` of the optimum, or when the time is up. Undefined if it has no solution by then. */
  solve(text: string, options: { gap: number; integer: boolean }): Optimum | undefined;
  isTimeUp(): boolean;
}

const linear = (terms: readonly Term[]): string =>
  terms
    .map(([coefficient, variable]) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${variable}`)
    .join(' ');

export const row = (terms: readonly Term[], relation: '<=' | '>=' | '=', value: number): string =>
  `${linear(terms)} ${relation} ${value}`;

export function maximise(
  optimiser: Optimiser,
  { objective, rows, bounds, integers }: Programme,
  gap = 0,
): Optimum | undefined {
  const lines = [
    'Maximize',
    linear(objective),
    'Subject To',
    ...rows,
    'Bounds',
    ...bounds,
    'Generals',
    ...integers,
    'End',
  ];
  return optimiser.solve(lines.join('\n'), { gap, integer: integers.length > 0 });
}
