import { TABLES } from '../../dist/core/table.js';
import { migrate, openDatabase } from '../../dist/store/open.js';
import { columnName, openInSql, SQL_TYPES } from '../../dist/store/tables.js';
// Loading the hub declares every table.
import '../../dist/hub/index.js';
import { emptyStorage } from '../support/hub.js';

/** The hub's own queues and reference data, which it reads and writes in plain SQL. */
const UNDECLARED =
  `change_log deliveries files hub inbox inbox_heads institutions instruments large_bodies migrations
  migrations_lock operator_actions outbox outbox_heads participants prices read_attempts settings
  archive_rounds archived_balances archived_totals archives coverage coverage_cursors sandbox_faults sandbox_robots snapshot_rows snapshots undeliverable`.split(
    /\s+/,
  );
/** Columns that no row of the unit of work has. */
const FURTHER = { parked: { reprocessed_as: 'text' }, sandbox_tasks: { id: 'bigint' } };
const TYPE_NAMES = { int8: 'bigint', int4: 'bigint', bool: 'boolean' };

let database;
let columns;
let indexes;
beforeAll(async () => {
  database = await openDatabase(await emptyStorage());
  await migrate(database);
  columns = await database.query(
    `SELECT table_name AS table, column_name AS name, udt_name AS type, is_nullable = 'YES' AS nullable
     FROM information_schema.columns WHERE table_schema = 'public'`,
  );
  indexes = await database.query(
    `SELECT indrelid::regclass::text AS table, indexrelid::regclass::text AS name, indisprimary AS primary,
       pg_get_expr(indpred, indrelid) AS predicate,
       (SELECT json_agg(attname) FROM pg_attribute WHERE attrelid = indrelid AND attnum = ANY (indkey)) AS columns
     FROM pg_index`,
  );
});
afterAll(() => database.close());

/** As PostgreSQL spells the condition, so that two spellings of one condition are equal. */
async function normalised(table) {
  await database.query(`CREATE INDEX probe ON ${table.name} ((1)) WHERE ${openInSql(table)}`);
  const [{ predicate }] = await database.query(
    "SELECT pg_get_expr(indpred, indrelid) AS predicate FROM pg_index WHERE indexrelid = 'probe'::regclass",
  );
  await database.query('DROP INDEX probe');
  return predicate;
}

test('every table of the migrated database is declared, apart from those of the hub itself', () => {
  expect([...new Set(columns.map(({ table }) => table))].sort()).toEqual(
    [...TABLES.keys(), ...UNDECLARED].sort(),
  );
});

test.each([...TABLES])('%s is declared as the migrations have made it', async (name, table) => {
  const stored = columns.filter((column) => column.table === name);
  const declared = Object.entries(table.columns).map(([field, column]) => ({
    ...column,
    name: columnName(field),
  }));
  const own = table.shared ? ['institution'] : [];
  expect(
    Object.fromEntries(stored.map((column) => [column.name, TYPE_NAMES[column.type] ?? column.type])),
  ).toEqual({
    ...Object.fromEntries(declared.map((column) => [column.name, SQL_TYPES[column.kind]])),
    ...(table.shared && { institution: 'text' }),
    ...(table.open === 'column' && { open: 'boolean' }),
    ...FURTHER[name],
  });

  // The database may allow more than the rules write, but it must take all that they do.
  const isRequired = (column) => !stored.find((each) => each.name === column.name).nullable;
  expect(declared.filter((column) => column.isNullable && isRequired(column))).toEqual([]);

  const primary = indexes.find((index) => index.table === name && index.primary);
  if (table.key.length > 0)
    expect(primary.columns.sort()).toEqual([...own, ...table.key.map(columnName)].sort());

  // Loading can use the index of the open rows only if both mean the same by open.
  const ofOpenRows = indexes.find((index) => index.table === name && index.name === `${name}_open`);
  if (ofOpenRows) expect(await normalised(table)).toBe(ofOpenRows.predicate);
});
