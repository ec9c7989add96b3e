import type { Instant } from '../basics/dates.ts';
import type { Gist } from '../messages/gist.ts';
import { archivedThroughInSql } from './archive/catalogue.ts';
import type { Sql } from './database.ts';
import { advanceHeads, Blob, headOf, Statement } from './statement.ts';
import { timestamp } from './tables.ts';

export interface Outgoing {
  readonly recipient: string;
  readonly createdAt: Instant;
  readonly type: string;
  readonly ref: string;
  /** The recipient's own reference for what this answers. */
  readonly relatedRef: string | undefined;
  /** The inbox message or timetable event that led to it. */
  readonly causedBy: string;
  readonly gist: Gist;
  readonly body: Buffer;
}

export interface OutboxRow {
  readonly seq: number;
  readonly createdAt: Instant;
  readonly type: string;
  readonly ref: string;
  readonly relatedRef: string | null;
  readonly body: string;
}

/** Adds the steps `heads` and `sent`. */
export function addToOutbox(
  statement: Statement,
  messages: readonly Outgoing[],
  later?: Iterable<string>,
): void {
  const blob = new Blob();
  const before = advanceHeads(
    statement,
    { table: 'outbox_heads', column: 'recipient', step: 'heads' },
    messages.map(({ recipient }) => recipient),
    later,
  );
  const rows = statement.rows([
    ['recipient', 'text', messages.map(({ recipient }) => recipient)],
    ['before', 'int', before],
    ['time', 'timestamptz', messages.map(({ createdAt }) => timestamp(createdAt))],
    ['type', 'text', messages.map(({ type }) => type)],
    ['ref', 'text', messages.map(({ ref }) => ref)],
    ['related', 'text', messages.map(({ relatedRef }) => relatedRef)],
    ['cause', 'text', messages.map(({ causedBy }) => causedBy)],
    ['isin', 'text', messages.map(({ gist }) => gist.isin)],
    ['status', 'text', messages.map(({ gist }) => gist.status)],
    ['reason', 'text', messages.map(({ gist }) => gist.reason)],
    ['earlier', 'text', messages.map(({ gist }) => gist.earlierStatus)],
    ['at', 'int', messages.map(({ body }) => blob.add(body))],
    ['length', 'int', messages.map(({ body }) => body.length)],
  ]);
  statement.step(
    'sent',
    `INSERT INTO outbox (recipient, seq, created_at, type, ref, related_ref, caused_by, isin, status, reason, earlier_status, body)
     SELECT recipient, ${headOf('heads', 'recipient')} - before, time, type, ref, related, cause, isin, status, reason, earlier,
       convert_from(substring(${statement.blob(blob)} FROM at FOR length), 'UTF8')
     FROM ${rows}`,
  );
}

/** Adds one message outside a writer's commit. Resolves to its number. */
export async function appendToOutbox(sql: Sql, message: Outgoing): Promise<number | undefined> {
  const statement = new Statement();
  addToOutbox(statement, [message]);
  statement.returning('SELECT last_seq AS seq FROM heads');
  return (await statement.run<{ seq: number }>(sql))[0]?.seq;
}

export function readOutbox(sql: Sql, recipient: string, after: number, limit: number): Promise<OutboxRow[]> {
  return sql.query(
    `SELECT seq, created_at AS "createdAt", type, ref, related_ref AS "relatedRef", body
     FROM outbox WHERE recipient = $1 AND seq > $2 AND seq <= $3 ORDER BY seq`,
    [recipient, after, after + limit],
  );
}

export interface DeliveryCursor {
  readonly delivered: number;
  /** Up to here a message may have been pushed before. */
  readonly attempted: number;
  /** `attempted` as this delivery has raised it. */
  readonly claimed: number;
  readonly resendThrough: number;
  readonly resends: number;
}

/**
 * Notes, before they are pushed, that the next messages may have been. Returns the cursor as it was. It passes what was
 * archived while the recipient read over HTTP. The row is locked before it is read, so that two nodes which overlap
 * in a takeover cannot both take a message for new.
 */
export async function beginDelivery(
  sql: Sql,
  recipient: string,
  head: number,
  limit: number,
): Promise<DeliveryCursor> {
  const [cursor] = await sql.query<DeliveryCursor>(
    `WITH before AS (SELECT attempted_seq FROM deliveries WHERE recipient = $1 FOR UPDATE)
     INSERT INTO deliveries (recipient, delivered_seq, attempted_seq)
     SELECT $1, archived, least($2::bigint, archived + $3::bigint) FROM ${archivedThroughInSql('outbox', '$1::text')} given (archived) LEFT JOIN before ON true
     ON CONFLICT (recipient) DO UPDATE SET delivered_seq = greatest(deliveries.delivered_seq, excluded.delivered_seq),
       attempted_seq = greatest(deliveries.attempted_seq, excluded.attempted_seq, least($2, deliveries.delivered_seq + $3))
     RETURNING delivered_seq AS delivered, coalesce((SELECT attempted_seq FROM before), 0) AS attempted,
       attempted_seq AS claimed, resend_through AS "resendThrough", resends`,
    [recipient, head, limit],
    'begin delivery',
  );
  if (!cursor) throw new Error(`No delivery cursor for ${recipient}.`);
  return cursor;
}

/**
 * `tried` is the last that may have left. Does nothing if the participant has asked for a resend in the meantime. What
 * another node has attempted since, after a takeover, stays noted as attempted.
 */
export async function endDelivery(
  sql: Sql,
  recipient: string,
  { delivered, attempted, claimed, resends }: DeliveryCursor,
  through: number,
  tried: number,
): Promise<boolean> {
  const text = `UPDATE deliveries SET delivered_seq = $4, attempted_seq = CASE WHEN attempted_seq > $6 THEN attempted_seq ELSE $5 END
    WHERE recipient = $1 AND delivered_seq = $2 AND resends = $3 RETURNING 1`;
  const values = [recipient, delivered, resends, through, Math.max(attempted, tried), claimed];
  return (await sql.query(text, values, 'end delivery')).length > 0;
}

export async function rewindDelivery(sql: Sql, recipient: string, from: number): Promise<void> {
  await sql.query(
    `UPDATE deliveries SET delivered_seq = least(delivered_seq, $2::bigint - 1), resend_through = attempted_seq, resends = resends + 1 WHERE recipient = $1`,
    [recipient, from],
  );
}
