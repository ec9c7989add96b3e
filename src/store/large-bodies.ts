import type { Sql } from './database.ts';
import type { Delivery } from './inbox.ts';

export interface LargeBody {
  readonly id: number;
  readonly sender: string;
  readonly channel: string;
  readonly key: string;
  readonly digest: string | null;
  /** How many of its messages are in the inbox. */
  readonly stored: number;
}

export async function saveLargeBody(
  sql: Sql,
  { sender, channel }: Pick<LargeBody, 'sender' | 'channel'>,
  { key, digest }: Delivery,
  packed: Buffer,
): Promise<number> {
  const [row] = await sql.query<{ id: number }>(
    'INSERT INTO large_bodies (sender, channel, delivery_key, delivery_digest, packed) VALUES ($1, $2, $3, $4, $5) RETURNING id',
    [sender, channel, key, digest ?? null, packed],
  );
  if (!row) throw new Error('The body was not stored.');
  return row.id;
}

export function listLargeBodies(sql: Sql): Promise<LargeBody[]> {
  return sql.query(
    `SELECT id, sender, channel, delivery_key AS key, delivery_digest AS digest,
       (SELECT coalesce(max(delivery_part) + 1, 0) FROM inbox WHERE sender = body.sender AND delivery_key = body.delivery_key) AS stored
     FROM large_bodies body ORDER BY id`,
    [],
    'large bodies',
  );
}

export async function readLargeBody(sql: Sql, id: number): Promise<Uint8Array | undefined> {
  const [row] = await sql.query<{ packed: Uint8Array }>('SELECT packed FROM large_bodies WHERE id = $1', [
    id,
  ]);
  return row?.packed;
}

export async function removeLargeBody(sql: Sql, id: number): Promise<void> {
  await sql.query('DELETE FROM large_bodies WHERE id = $1', [id]);
}
