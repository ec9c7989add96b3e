// A lane or an outbox is archived from its start and without gaps. Its rows are deleted afterwards, apart from those
// that something unfinished still needs.
import type { Instant } from '../../basics/dates.ts';
import { FORWARDER } from '../../messages/forwarding.ts';
import type { Sql } from '../database.ts';
import { archivedThrough, archivedThroughInSql } from './catalogue.ts';
import { type Portion, ROWS_A_FILE } from './portion.ts';

const BYTES_A_FILE = 8 * 1024 * 1024;
/** BRIN's default, which the search indexes have. */
const PAGES_A_RANGE = 128;

export type Queue = 'inbox' | 'outbox';

const QUEUES = {
  inbox: {
    box: 'lane',
    time: 'received_at',
    size: 'octet_length(raw) + octet_length(content)',
    id: "lane || '-' || seq",
    needed: `EXISTS (SELECT FROM parked WHERE id = (lane || '-' || seq) COLLATE "default" AND reprocessed_as IS NULL)
      OR EXISTS (SELECT FROM large_bodies body WHERE body.sender = inbox.sender AND body.delivery_key = inbox.delivery_key)`,
  },
  outbox: {
    box: 'recipient',
    time: 'created_at',
    size: 'octet_length(body)',
    id: "'outbox-' || recipient || '-' || seq",
    needed: `EXISTS (SELECT FROM undeliverable refused WHERE (refused.recipient, refused.seq) = (outbox.recipient, outbox.seq) AND retried_as IS NULL)
      OR (caused_by LIKE '${FORWARDER}-%' AND EXISTS (SELECT FROM forwards WHERE message = caused_by))`,
  },
} as const;

/** The messages of one lane or outbox that are older than `before`, up to the number `done`. */
export async function* messagePortions(
  sql: Sql,
  source: Queue,
  box: string,
  done: number,
  before: Instant,
): AsyncGenerator<Portion> {
  const { box: column, time, size, id } = QUEUES[source];
  const range = `FROM ${source} WHERE ${column} = $1 AND seq > $2 AND seq <= $3 ORDER BY seq`;
  for (let after = await archivedThrough(sql, source, box); after < done;) {
    const next = await sql.query<{ seq: number; at: Instant; size: number }>(
      `SELECT seq, ${time} AS at, ${size} AS size ${range}`,
      [box, after, Math.min(done, after + ROWS_A_FILE)],
    );
    let last = after;
    let bytes = 0;
    for (const message of next) {
      if (message.at >= before || bytes >= BYTES_A_FILE) break;
      last = message.seq;
      bytes += message.size;
    }
    if (last === after) return;
    const rows = await sql.query(`SELECT ${id} AS id, ${time} AS at, * ${range}`, [box, after, last]);
    yield { source, box, first: after + 1, last, rows };
    after = last;
  }
}

/** Deletes the archived messages that nothing needs. Yields, for each step, the ranges of pages in which they stood. */
export async function* deleteArchived(sql: Sql, source: Queue, box: string): AsyncGenerator<number[]> {
  const { box: column, needed } = QUEUES[source];
  const archived = `${column} = $1::text AND seq > $2 AND seq <= ${archivedThroughInSql(source, '$1::text')}`;
  for (let after = 0; ;) {
    const [step] = await sql.query<{ last: number | null; ranges: number[] | null }>(
      `WITH next AS (SELECT max(seq) AS last FROM (SELECT seq FROM ${source} WHERE ${archived} ORDER BY seq LIMIT ${ROWS_A_FILE}) some_rows),
         gone AS (DELETE FROM ${source} WHERE ${column} = $1 AND seq > $2 AND seq <= (SELECT last FROM next) AND NOT (${needed})
           RETURNING (ctid::text::point)[0]::bigint / ${PAGES_A_RANGE} AS range)
       SELECT last, (SELECT json_agg(DISTINCT range) FROM gone) AS ranges FROM next`,
      [box, after],
    );
    if (!step?.last) return;
    yield step.ranges ?? [];
    after = step.last;
  }
}

/** A BRIN summary only ever widens, so that of pages which are filled again would soon fit every search. Vacuum makes new ones. */
export async function forgetSummaries(sql: Sql, source: Queue, ranges: Iterable<number>): Promise<void> {
  await sql.query(
    `SELECT brin_desummarize_range('${source}_search', range * ${PAGES_A_RANGE})::text FROM unnest($1::bigint[]) range`,
    [[...ranges]],
  );
}
