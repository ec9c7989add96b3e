// The clearing house's finished nets and trade legs, and the exchange's finished orders and trades.
import { type Day, warsawInstant } from '../../basics/dates.ts';
import { CORPORATE_ACTIONS } from '../../core/depository/events/register.ts';
import { COUNTED_IN_NET } from '../ccp/audit.ts';
import type { Sql } from '../database.ts';
import { IS_FROM_BOOK } from '../energy/audit.ts';
import { openInSql, timestamp } from '../tables.ts';
import { type Portion, type Row, ROWS_A_FILE, type Source, spanOf } from './portion.ts';

/** Its parts are SQL about the row `own`. `horizon.day` is the first day that is kept, and `horizon.time` its start. */
interface TradingTable {
  readonly source: Source;
  /** When the row was made. Rows are numbered in about this order. */
  readonly madeAt: string;
  readonly mayMove: string;
  /** What the rows `gone` take out of a sum that the audit checks: its institution, subject, side and quantity. */
  readonly totals?: string;
}

const startOf = (day: string): string => `${day}::timestamp AT TIME ZONE 'Europe/Warsaw'`;

/** A net moves before its legs, so that the audit never finds a net with only some of them. */
const TABLES: readonly TradingTable[] = [
  {
    source: 'ccp_nets',
    madeAt: startOf('trade_date'),
    // A net that settled late stays as long as its instruction. The claims of an event read the finished nets of its security.
    mayMove: `NOT open AND settlement_date < horizon.day
      AND NOT EXISTS (SELECT FROM ccp_legs WHERE net_id = own.id AND open OFFSET 0)
      AND NOT EXISTS (SELECT FROM instructions WHERE ref = own.instruction_ref AND origin = 'ccp' OFFSET 0)
      AND isin NOT IN (SELECT isin FROM corporate_actions WHERE ${openInSql(CORPORATE_ACTIONS)})`,
    totals: `SELECT 'ccp', isin, '', ${COUNTED_IN_NET} FROM gone`,
  },
  {
    source: 'ccp_legs',
    madeAt: 'traded_at::timestamptz',
    mayMove: 'NOT open AND NOT EXISTS (SELECT FROM ccp_nets WHERE id = own.net_id OFFSET 0)',
  },
  {
    source: 'exchange_orders',
    madeAt: 'entered_at',
    mayMove: 'NOT open AND greatest(entered_at, expires_at) < horizon.time',
    totals: `SELECT 'exchange', instrument, side, filled FROM gone`,
  },
  {
    source: 'exchange_trades',
    madeAt: 'at',
    // The results of a day include the blocks that started up to three days before it.
    mayMove: 'at < horizon.time AND delivery_day < horizon.day - 3',
    totals: `SELECT 'exchange', instrument, side, -quantity FROM gone, unnest('{buy,sell}'::text[]) side WHERE ${IS_FROM_BOOK}`,
  },
  {
    source: 'ida_orders',
    madeAt: startOf('own.day'),
    mayMove: "status <> 'ACTV' AND own.day < horizon.day",
  },
];

/** The totals are taken from what is really deleted, so that no row can count twice. */
async function removeRows(
  sql: Sql,
  { source, totals }: TradingTable,
  ids: readonly number[],
): Promise<unknown[]> {
  const carried = `, carried AS (
    INSERT INTO archived_totals SELECT institution, subject, side, sum(quantity)
    FROM (${totals ?? ''}) taken (institution, subject, side, quantity) GROUP BY 1, 2, 3
    ON CONFLICT (institution, subject, side) DO UPDATE SET quantity = archived_totals.quantity + excluded.quantity)`;
  const gone = await sql.query(
    `WITH gone AS (DELETE FROM ${source} WHERE id = ANY ($1) RETURNING *) ${totals ? carried : ''} SELECT 1 FROM gone`,
    [ids],
  );
  await sql.query('DELETE FROM archived_totals WHERE quantity = 0');
  return gone;
}

async function* portionsOf(sql: Sql, table: TradingTable, before: Day): AsyncGenerator<Portion> {
  const { source, madeAt, mayMove } = table;
  const horizon = warsawInstant(before, '00:00');
  for (let after = 0; ;) {
    const next = await sql.query<{ id: number; made: number }>(
      `SELECT id, ${madeAt} AS made FROM ${source} own WHERE id > $1 ORDER BY id LIMIT ${ROWS_A_FILE}`,
      [after],
    );
    const last = next.findLast(({ made }) => made < horizon)?.id;
    if (last === undefined) return;
    const rows = await sql.query<Row & { id: number }>(
      `SELECT ${madeAt} AS at, own.* FROM ${source} own, (SELECT $1::date AS day, $2::timestamptz AS time) horizon
       WHERE id > $3 AND id <= $4 AND ${mayMove} ORDER BY id`,
      [before, timestamp(horizon), after, last],
    );
    const ids = rows.map(({ id }) => id);
    const remove = (within: Sql): Promise<unknown[]> => removeRows(within, table, ids);
    if (rows.length > 0) yield { source, box: '', ...spanOf(ids), rows, remove };
    after = last;
  }
}

export async function* tradingPortions(sql: Sql, before: Day): AsyncGenerator<Portion> {
  for (const table of TABLES) yield* portionsOf(sql, table, before);
}
