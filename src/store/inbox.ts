import type { Instant } from '../basics/dates.ts';
import type { Sql } from './database.ts';
import { advanceHeads, Blob, CHANGE_CHANNEL, Statement } from './statement.ts';
import { timestamp } from './tables.ts';

/** What identifies a delivery to its channel, so that a second one can be told from a new message. */
export interface Delivery {
  readonly key: string;
  readonly digest: string;
}

/** A message on its way into the inbox. */
export interface Arrival {
  readonly lane: string;
  readonly sender: string;
  readonly channel: string;
  readonly type: string | undefined;
  readonly ref: string | undefined;
  readonly errorCode: string | undefined;
  /** The neutral message, command or error, as JSON. */
  readonly content: string;
  readonly raw: Buffer;
}

export interface KeyedArrival {
  readonly arrival: Arrival;
  readonly delivery: Delivery | undefined;
  /** Its place in the delivery. */
  readonly part: number;
}

export interface InboxRow extends Pick<Arrival, 'lane' | 'sender' | 'content'> {
  readonly seq: number;
  readonly receivedAt: Instant;
  readonly type: string | undefined | null;
  readonly ref: string | undefined | null;
}

export const controlLane = (institution: string): string => `${institution}-control`;
export const inboxId = ({ lane, seq }: Pick<InboxRow, 'lane' | 'seq'>): string => `${lane}-${seq}`;

export function parseInboxId(id: string): Pick<InboxRow, 'lane' | 'seq'> | undefined {
  const [, lane, seq] = /^([a-z-]+)-([1-9]\d{0,14})$/.exec(id) ?? [];
  return lane ? { lane, seq: Number(seq) } : undefined;
}

export interface Stored {
  readonly rows: InboxRow[];
  readonly manualTime: Instant | null;
  readonly referenceVersion: number;
}

/** Stores arrivals in one statement. It fails as a whole if any of their deliveries is already there. */
export async function storeArrivals(
  sql: Sql,
  arrivals: readonly KeyedArrival[],
  node: string,
  wallTime: Instant,
): Promise<Stored> {
  const [statement, blob] = [new Statement(), new Blob()];
  const before = advanceHeads(
    statement,
    'inbox_heads',
    'lane',
    arrivals.map(({ arrival }) => arrival.lane),
  );
  const records = arrivals.map(
    (
      { arrival: { lane, sender, channel, type, ref, errorCode, raw, ...arrival }, delivery, part },
      index,
    ) => {
      const content = Buffer.from(arrival.content);
      const at = blob.add(content);
      blob.add(raw);
      return {
        lane,
        before: before[index],
        sender,
        channel,
        type,
        ref,
        error: errorCode,
        key: delivery?.key,
        part: delivery && part,
        digest: delivery?.digest,
        at,
        content: content.length,
        raw: raw.length,
      };
    },
  );
  const bytes = statement.parameter(blob.bytes(), 'bytea');
  statement.step('clock', 'SELECT manual_time, reference_version FROM hub');
  statement.step(
    'stored',
    `INSERT INTO inbox (lane, seq, received_at, sender, channel, type, ref, error_code, delivery_key, delivery_part, delivery_digest, content, raw)
     SELECT lane, last_seq - before, coalesce((SELECT manual_time FROM clock), ${statement.parameter(timestamp(wallTime), 'timestamptz')}),
       sender, channel, type, ref, error, a.key, part, digest,
       convert_from(substring(${bytes} FROM at FOR content), 'UTF8'), substring(${bytes} FROM at + content FOR raw)
     FROM json_to_recordset(${statement.parameter(JSON.stringify(records), 'json')}) AS a (
       lane text, before int, sender text, channel text, type text, ref text, error text, key text, part int, digest text, at int, content int, raw int)
     JOIN heads ON heads.key = lane`,
  );
  statement.returning(
    `SELECT key, last_seq, clock.*, pg_notify('${CHANGE_CHANNEL}', ${statement.parameter(node, 'text')})::text FROM heads, clock`,
  );
  const heads = await statement.run<{
    key: string;
    last_seq: number;
    manual_time: Instant | null;
    reference_version: number;
  }>(sql);
  const manualTime = heads[0]?.manual_time ?? null;
  const rows = arrivals.map(({ arrival: { lane, sender, type, ref, content } }, index) => {
    const seq = (heads.find(({ key }) => key === lane)?.last_seq ?? 0) - (before[index] ?? 0);
    return { lane, seq, receivedAt: manualTime ?? wallTime, sender, type, ref, content };
  });
  return { rows, manualTime, referenceVersion: heads[0]?.reference_version ?? 0 };
}

const ROW = 'lane, seq, received_at AS "receivedAt", sender, type, ref, content';

export function readInbox(sql: Sql, lane: string, after: number, limit: number): Promise<InboxRow[]> {
  return sql.query(`SELECT ${ROW} FROM inbox WHERE lane = $1 AND seq > $2 AND seq <= $3 ORDER BY seq`, [
    lane,
    after,
    after + limit,
  ]);
}

export interface DeliveryQuery {
  readonly sender: string;
  readonly key: string;
  readonly first: number;
  readonly last: number;
}

/** What is stored of each of these deliveries; `query` is the position of the one that a row answers. */
export function findDeliveries(
  sql: Sql,
  queries: readonly DeliveryQuery[],
): Promise<(InboxRow & { query: number; digest: string })[]> {
  return sql.query(
    `SELECT q.query, found.* FROM json_to_recordset($1) AS q (query int, sender text, key text, first int, last int),
     LATERAL (SELECT ${ROW}, delivery_digest AS digest, delivery_part FROM inbox
       WHERE sender = q.sender AND delivery_key = q.key AND delivery_part BETWEEN q.first AND q.last OFFSET 0) found
     ORDER BY q.query, delivery_part`,
    [JSON.stringify(queries.map((query, index) => ({ ...query, query: index })))],
  );
}

export async function findMessage(
  sql: Sql,
  id: string,
): Promise<(InboxRow & { channel: string; raw: Uint8Array }) | undefined> {
  const place = parseInboxId(id);
  if (!place) return undefined;
  const text = `SELECT ${ROW}, channel, raw FROM inbox WHERE lane = $1 AND seq = $2`;
  return (await sql.query<InboxRow & { channel: string; raw: Uint8Array }>(text, [place.lane, place.seq]))[0];
}
