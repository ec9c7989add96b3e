import { z } from 'zod';
import { InputError } from '../basics/errors.ts';
import type { CsvLayout } from './csv.ts';
import { instrumentSchema, withoutDefaults } from './market-schema.ts';
import { accountId, amount, day, isin, memberCode, name, price } from './values.ts';

const layout = <Schema extends z.ZodType>(given: CsvLayout<Schema>): CsvLayout<Schema> => given;

/** The CSV files that the operator can import. */
export const INSTRUMENTS_CSV = layout({
  columns: {
    isin: 'code',
    name: 'text',
    type: 'word',
    registeredIn: 'word',
    currency: 'code',
    nominal: 'number',
    minimumLot: 'number',
    liquid: 'flag',
    issuer: 'word',
    smeGrowthMarket: 'flag',
    price: 'number',
    status: 'word',
    expiresOn: 'date',
  },
  required: ['isin', 'name'],
  schema: z.intersection(withoutDefaults(instrumentSchema), z.looseObject({ isin, name })),
});

export const HOLDINGS_CSV = layout({
  columns: { participant: 'member', account: 'text', isin: 'code', quantity: 'number' },
  required: ['participant', 'isin', 'quantity'],
  schema: z.object({ participant: memberCode, account: accountId.optional(), isin, quantity: amount }),
});

export const PRICES_CSV = layout({
  columns: { isin: 'code', date: 'date', price: 'number' },
  required: ['isin', 'date', 'price'],
  schema: z.object({ isin, date: day, price }),
});

/** Refuses the file at the first row that has a fault, or that repeats an earlier one. */
export function checkRows<Row>(
  rows: readonly { line: number; row: Row }[],
  keyOf: (row: Row) => string,
  faultOf: (row: Row) => string | undefined,
): Row[] {
  const seen = new Map<string, number>();
  return rows.map(({ line, row }) => {
    const earlier = seen.get(keyOf(row));
    const fault = earlier ? `${keyOf(row)} is already on line ${earlier}` : faultOf(row);
    if (fault) throw new InputError(`Line ${line}: ${fault}.`);
    seen.set(keyOf(row), line);
    return row;
  });
}
