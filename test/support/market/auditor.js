// The auditor reads rows, as from the database, and imports nothing of the hub: its arithmetic is its own.
// Amounts and quantities are in hundredths.

export const sum = (rows, valueOf) => rows.reduce((total, row) => total + Number(valueOf(row)), 0);

export function totalsBy(rows, keyOf, valueOf) {
  const totals = new Map();
  for (const row of rows) totals.set(keyOf(row), (totals.get(keyOf(row)) ?? 0) + Number(valueOf(row)));
  return totals;
}

/** The keys under which two sets of totals are further apart than `tolerance`. */
export function differences(found, expected, tolerance = 0) {
  return [...new Set([...found.keys(), ...expected.keys()])]
    .filter((key) => Math.abs((found.get(key) ?? 0) - (expected.get(key) ?? 0)) > tolerance)
    .map((key) => `${key}: ${(found.get(key) ?? 0) / 100} against ${(expected.get(key) ?? 0) / 100}`);
}

/**
 * Runs checks, each of which returns its faults. `always` ones run whenever an institution's rows have changed,
 * `onRow` ones for each changed row of their table, and `atEnd` ones once. It keeps each check's first fault.
 */
export class Auditor {
  #faults = new Map();
  #checks;
  #view;

  constructor(checks, rows, facts) {
    this.#checks = checks;
    this.#view = { rows, facts, memory: new Map() };
  }

  observe(changed, time) {
    const view = { ...this.#view, time };
    const institutions = new Set(changed.map(({ institution }) => institution));
    for (const { name, of, table, always, onRow } of this.#checks) {
      if (always && of.some((institution) => institutions.has(institution)))
        this.#note(name, time, always(view));
      for (const each of onRow ? changed : [])
        if (of.includes(each.institution) && each.table === table)
          this.#note(name, time, onRow(each.row, view));
    }
  }

  /** Every fault that has been found. */
  finish() {
    for (const { name, atEnd } of this.#checks) if (atEnd) this.#note(name, 'the end', atEnd(this.#view));
    return [...this.#faults.values()];
  }

  #note(name, time, faults = []) {
    if (faults.length > 0 && !this.#faults.has(name))
      this.#faults.set(name, `${name}, at ${time}: ${faults.slice(0, 3).join('; ')}`);
  }
}

/** What must be empty in the end: for each table, the test of a row that is still open. */
export const nothingStuck = (institution, tables) => ({
  name: `Nothing is left stuck at the ${institution}`,
  atEnd: ({ rows }) =>
    Object.entries(tables).flatMap(([table, isOpen]) =>
      rows(institution, table)
        .filter(isOpen)
        .map(({ id, member, isin, status, stage, reason }) =>
          [table, id, member, isin, status, stage, reason].filter(Boolean).join(' '),
        ),
    ),
});

export const conserved = (institution) => ({
  name: `Assets are conserved, and nobody is overdrawn, at the ${institution}`,
  of: [institution],
  always({ rows }) {
    const balances = rows(institution, 'balances');
    const overdrawn = balances.filter(({ owner, quantity }) => owner !== 'outside' && quantity < 0n);
    return [
      ...differences(
        totalsBy(
          balances,
          ({ asset }) => asset,
          ({ quantity }) => quantity,
        ),
        new Map(),
      ),
      ...overdrawn.map(({ owner, asset }) => `${owner} in ${asset}`),
    ];
  },
});
