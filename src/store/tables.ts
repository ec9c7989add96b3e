import { formatMoney, hundredths } from '../basics/decimal.ts';
import { type Instruction, isOpen } from '../core/depository/instruction.ts';

/** How the rows of a unit of work are kept in SQL. Fields are camelCase, and their columns snake_case. */
export interface StoredTable {
  readonly table: string;
  /** Space-separated. `$` marks hundredths and `@` an instant. */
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
}

const PROGRESS =
  'status reason reasonText $amount hold partial counterpartId matchedOn nearId allegementRef cancellationRef $settledQuantity $settledAmount $retryAt awaits incomplete';

export const TABLES: Readonly<Record<string, StoredTable>> = {
  counters: { table: 'counters', fields: 'name value', key: 'name', shared: true },
  parked: { table: 'parked', fields: 'id @at error', shared: true },
  command_outcomes: { table: 'command_outcomes', fields: 'id refusal' },
  balances: {
    table: 'balances',
    fields: 'owner account asset status $quantity',
    key: 'owner, account, asset, status',
    shared: true,
    open: 'quantity <> 0',
  },
  entries: {
    table: 'entries',
    fields: 'id posting owner account asset status $quantity @at day cause instructionId',
    shared: true,
  },
  accounts: { table: 'accounts', fields: 'participant id partialSettlement', key: 'participant, id' },
  instructions: {
    table: 'instructions',
    fields: `id messageId participant sender origin ref movement account counterparty isin $quantity currency tradeDate settlementDate transactionType system commonRef details acceptedOn ${PROGRESS}`,
    changing: `${PROGRESS} open`,
    key: 'id',
    open: 'open',
    isOpen: (row: Instruction) => isOpen(row),
  },
  rejected_instructions: {
    table: 'instructions',
    fields: 'id messageId participant sender ref movement isin acceptedOn status reason reasonText',
  },
  instruction_history: { table: 'instruction_history', fields: 'instructionId id @at status reason text' },
};

export function storedTable(name: string): StoredTable {
  const table = TABLES[name];
  if (!table) throw new Error(`The table ${name} has no place in the database.`);
  return table;
}

export interface Column {
  readonly field: string;
  readonly name: string;
  readonly mark: string;
}

const parsed = new Map<string, Column[]>();

export function columnsOf(fields: string): Column[] {
  let columns = parsed.get(fields);
  if (!columns) {
    columns = fields.split(' ').map((word) => {
      const field = word.replace(/^[$@]/, '');
      return {
        field,
        name: field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
        mark: word === field ? '' : word.charAt(0),
      };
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

export function toRecord(stored: StoredTable, row: object): Values {
  const record: Values = {};
  for (const { field, name, mark } of columnsOf(stored.fields)) {
    const value = (row as Values)[field];
    if (value !== undefined)
      record[name] =
        mark === '' ? value : mark === '$' ? formatMoney(value as bigint) : timestamp(value as number);
  }
  if (stored.isOpen) record.open = stored.isOpen(row as never);
  return record;
}

export function fromRecord(stored: StoredTable, record: Values): object {
  // fromEntries gives every row the same compact layout; assigning this many fields one by one would not.
  return Object.fromEntries(
    columnsOf(stored.fields).map(({ field, name, mark }) => {
      const value = record[name] ?? undefined;
      return [field, mark === '$' && value !== undefined ? hundredths(value as string) : value];
    }),
  );
}
