import { formatMoney, hundredths } from '../basics/decimal.ts';
import { CCP_TABLES } from './ccp/index.ts';
import { DEPOSITORY_TABLES } from './depository/tables.ts';
import { ENERGY_TABLES } from './energy/index.ts';
import type { Value } from './statement.ts';

/** How the rows of a unit of work are kept in SQL. Fields are camelCase, and their columns snake_case. */
export interface StoredTable {
  readonly table: string;
  /** Space-separated, each with its SQL type unless that is text. `numeric` holds hundredths. */
  readonly fields: string;
  /** The columns of the key, for rows that change. Without one, rows are only added. */
  readonly key?: string;
  /** The fields that may change; by default all. */
  readonly changing?: string;
  /** Several institutions share the table, each with rows of its own. */
  readonly shared?: boolean;
  /** The rows to load, if not all. */
  readonly open?: string;
  /** Keeps the column `open`. */
  readonly isOpen?: (row: never) => boolean;
  /** Queries for finished rows, by name. Each gets a recall's keys as the JSON array `$1`. */
  readonly recalls?: Readonly<Record<string, string>>;
}

const POSITION = 'owner account asset status quantity:numeric';

const TABLES: Readonly<Record<string, StoredTable>> = {
  counters: { table: 'counters', fields: 'name value:bigint', key: 'name', shared: true },
  parked: { table: 'parked', fields: 'id at:timestamptz error', shared: true },
  command_outcomes: { table: 'command_outcomes', fields: 'id refusal' },
  balances: {
    table: 'balances',
    fields: POSITION,
    changing: 'quantity',
    key: 'owner, account, asset, status',
    shared: true,
    open: 'quantity <> 0',
  },
  entries: {
    table: 'entries',
    fields: `id:bigint posting:bigint ${POSITION} at:timestamptz day:date cause instructionId:bigint ref`,
    shared: true,
  },
  accounts: {
    table: 'accounts',
    fields: 'participant id formalId versions:json',
    key: 'participant, id',
    shared: true,
    open: 'json_array_length(versions) > 0',
  },
  ...DEPOSITORY_TABLES,
  ...CCP_TABLES,
  ...ENERGY_TABLES,
};

export function storedTable(name: string): StoredTable {
  const table = TABLES[name];
  if (!table) throw new Error(`The table ${name} has no place in the database.`);
  return table;
}

export interface Column {
  readonly field: string;
  readonly name: string;
  readonly type: string;
}

const parsed = new Map<string, Column[]>();

export function columnsOf(fields: string): Column[] {
  let columns = parsed.get(fields);
  if (!columns) {
    columns = fields.split(' ').map((word) => {
      const [field = '', type = 'text'] = word.split(':');
      return { field, type, name: field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`) };
    });
    parsed.set(fields, columns);
  }
  return columns;
}

let latest = { instant: NaN, text: '' };

export function timestamp(instant: number): string {
  if (instant !== latest.instant) latest = { instant, text: new Date(instant).toISOString() };
  return latest.text;
}

type Values = Record<string, unknown>;

const ENCODERS: Readonly<Record<string, (value: never) => string>> = {
  numeric: formatMoney,
  timestamptz: timestamp,
  json: JSON.stringify,
};

export function toColumns(
  { fields, isOpen: test }: StoredTable,
  rows: readonly object[],
): [string, string, Value[]][] {
  const columns = columnsOf(fields).map(({ field, name, type }): [string, string, Value[]] => {
    const encode = ENCODERS[type];
    const values = rows.map((row) => {
      const value = (row as Values)[field];
      return encode && value !== undefined ? encode(value as never) : (value as Value);
    });
    return [name, type, values];
  });
  return test ? [...columns, ['open', 'boolean', rows.map((row) => test(row as never))]] : columns;
}

export function fromRecord(stored: StoredTable, record: Values): object {
  // fromEntries gives every row the same compact layout; assigning this many fields one by one would not.
  return Object.fromEntries(
    columnsOf(stored.fields).map(({ field, name, type }) => {
      const value = record[name] ?? undefined;
      return [field, type === 'numeric' && value !== undefined ? hundredths(value as string) : value];
    }),
  );
}
