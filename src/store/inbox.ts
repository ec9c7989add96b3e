import type { Instant } from '../basics/dates.ts';
import { memoised } from '../basics/memo.ts';
import type { Sql } from './database.ts';
import { advanceHeads, Blob, CHANGE_CHANNEL, headOf, Statement } from './statement.ts';
import { timestamp } from './tables.ts';

/** What identifies a delivery to its channel, so that a second one can be told from a new message. */
export interface Delivery {
  readonly key: string;
  /** Of the content, where the key does not already depend on it. */
  readonly digest?: string;
}

/** A message on its way into the inbox. */
export interface Arrival {
  readonly lane: string;
  readonly sender: string;
  readonly channel: string;
  readonly type: string | undefined;
  readonly ref: string | undefined;
  /** The first that it names, by which it can be searched for. */
  readonly isin: string | undefined;
  /** Given if it has failed the formal checks. Its content is then the error. */
  readonly errorCode: string | undefined;
  /** What the standard or KDPW would refuse in a message that the hub takes, as JSON. */
  readonly warnings?: string | null;
  /** The neutral message, command or error, as JSON. */
  readonly content: string;
  /** As it came, one byte to a character. */
  readonly raw: string;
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
  readonly errorCode: string | undefined | null;
  /** Read only for a receipt. */
  readonly warnings?: string | null;
  /** For a relayed message: the participant's message or the command that set it off. */
  readonly origin?: string | null;
}

/** The sender of commands. */
export const OPERATOR = 'operator';

// Every request looks these up, and a text that is made anew has to be hashed anew.
export const controlLane: (institution: string) => string = memoised((name) => `${name}-control`);
export const relayLane: (institution: string) => string = memoised((name) => `${name}-relay`);
export const isRelayLane = (lane: string): boolean => lane.endsWith(relayLane(''));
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
  const statement = new Statement();
  const blob = new Blob();
  const before = advanceHeads(
    statement,
    { table: 'inbox_heads', column: 'lane', step: 'heads' },
    arrivals.map(({ arrival }) => arrival.lane),
  );
  const given = statement.rows([
    ['lane', 'text', arrivals.map(({ arrival }) => arrival.lane)],
    ['before', 'int', before],
    ['sender', 'text', arrivals.map(({ arrival }) => arrival.sender)],
    ['channel', 'text', arrivals.map(({ arrival }) => arrival.channel)],
    ['type', 'text', arrivals.map(({ arrival }) => arrival.type)],
    ['ref', 'text', arrivals.map(({ arrival }) => arrival.ref)],
    ['isin', 'text', arrivals.map(({ arrival }) => arrival.isin)],
    ['error', 'text', arrivals.map(({ arrival }) => arrival.errorCode)],
    ['warnings', 'text', arrivals.map(({ arrival }) => arrival.warnings ?? undefined)],
    ['delivery', 'text', arrivals.map(({ delivery }) => delivery?.key)],
    ['part', 'int', arrivals.map(({ delivery, part }) => delivery && part)],
    ['digest', 'text', arrivals.map(({ delivery }) => delivery?.digest)],
    ['content', 'text', arrivals.map(({ arrival }) => arrival.content)],
    ['at', 'int', arrivals.map(({ arrival }) => blob.add(arrival.raw))],
    ['length', 'int', arrivals.map(({ arrival }) => arrival.raw.length)],
  ]);
  const bytes = statement.blob(blob);
  statement.step('clock', 'SELECT manual_time, reference_version FROM hub');
  statement.step(
    'stored',
    `INSERT INTO inbox (lane, seq, received_at, sender, channel, type, ref, isin, error_code, warnings, delivery_key, delivery_part, delivery_digest, content, raw)
     SELECT lane, ${headOf('heads', 'lane')} - before, coalesce((SELECT manual_time FROM clock), ${statement.parameter(timestamp(wallTime), 'timestamptz')}),
       sender, channel, type, ref, isin, error, warnings, delivery, part, digest, content, substring(${bytes} FROM at FOR length)
     FROM ${given}`,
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
  const rows = arrivals.map(
    ({ arrival: { lane, sender, type, ref, errorCode, warnings, content } }, index) => {
      const seq = (heads.find(({ key }) => key === lane)?.last_seq ?? 0) - (before[index] ?? 0);
      return {
        lane,
        seq,
        receivedAt: manualTime ?? wallTime,
        sender,
        type,
        ref,
        errorCode,
        warnings,
        content,
      };
    },
  );
  return { rows, manualTime, referenceVersion: heads[0]?.reference_version ?? 0 };
}

const ROW =
  'lane, seq, received_at AS "receivedAt", sender, type, ref, error_code AS "errorCode", origin, content';

export function readInbox(sql: Sql, lane: string, after: number, limit: number): Promise<InboxRow[]> {
  return sql.query(`SELECT ${ROW} FROM inbox WHERE lane = $1 AND seq > $2 AND seq <= $3 ORDER BY seq`, [
    lane,
    after,
    after + limit,
  ]);
}

export function readInboxAt(sql: Sql, lane: string, seqs: readonly number[]): Promise<InboxRow[]> {
  return sql.query(
    `SELECT found.* FROM json_array_elements_text($2) wanted,
     LATERAL (SELECT ${ROW} FROM inbox WHERE lane = $1 AND seq = wanted::bigint OFFSET 0) found`,
    [lane, JSON.stringify(seqs)],
  );
}

/** In the order given, as many as start within `bytes` of content. */
export function readInboxWithin(
  sql: Sql,
  lane: string,
  seqs: readonly number[],
  bytes: number,
): Promise<InboxRow[]> {
  return sql.query(
    `SELECT ${ROW} FROM (
       SELECT found.*, place, sum(octet_length(content)) OVER (ORDER BY place) - octet_length(content) AS before
       FROM json_array_elements_text($2) WITH ORDINALITY wanted (number, place),
       LATERAL (SELECT lane, seq, received_at, sender, type, ref, error_code, origin, content FROM inbox
         WHERE lane = $1 AND seq = number::bigint OFFSET 0) found) sized
     WHERE before < $3 ORDER BY place`,
    [lane, JSON.stringify(seqs), bytes],
  );
}

/** The messages of a lane that bear one of these references, apart from those that were parked. */
export function findByRefs(sql: Sql, lane: string, refs: readonly string[]): Promise<InboxRow[]> {
  return sql.query(
    `WITH found AS MATERIALIZED (
       SELECT ${ROW} FROM inbox WHERE ref = ANY (ARRAY(SELECT json_array_elements_text($2))))
     SELECT * FROM found WHERE lane = $1 AND NOT EXISTS (SELECT FROM parked WHERE id = lane || '-' || seq)
     ORDER BY seq`,
    [lane, JSON.stringify(refs)],
  );
}

/** What decides a message's turn. */
export type InboxEntry = Pick<InboxRow, 'seq' | 'sender' | 'receivedAt'>;

export function readInboxEntries(
  sql: Sql,
  lane: string,
  after: number,
  limit: number,
): Promise<InboxEntry[]> {
  return sql.query(
    'SELECT seq, sender, received_at AS "receivedAt" FROM inbox WHERE lane = $1 AND seq > $2 AND seq <= $3 ORDER BY seq',
    [lane, after, after + limit],
  );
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
): Promise<(InboxRow & { query: number; digest: string | null })[]> {
  return sql.query(
    `SELECT q.query, found.* FROM json_to_recordset($1) AS q (query int, sender text, key text, first int, last int),
     LATERAL (SELECT ${ROW}, warnings, delivery_digest AS digest, delivery_part FROM inbox
       WHERE sender = q.sender AND delivery_key = q.key AND delivery_part BETWEEN q.first AND q.last OFFSET 0) found
     ORDER BY q.query, delivery_part`,
    [JSON.stringify(queries.map((query, index) => ({ ...query, query: index })))],
  );
}

type StoredMessage = InboxRow & { channel: string; isin: string | null; raw: Uint8Array };

export async function findMessage(sql: Sql, id: string): Promise<StoredMessage | undefined> {
  const place = parseInboxId(id);
  if (!place) return undefined;
  const text = `SELECT ${ROW}, channel, isin, raw FROM inbox WHERE lane = $1 AND seq = $2`;
  return (await sql.query<StoredMessage>(text, [place.lane, place.seq]))[0];
}
