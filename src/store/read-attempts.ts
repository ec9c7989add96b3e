import type { Sql } from './database.ts';

/** Returns how many attempts to read this content have begun and never ended, this one included. */
export async function beginAttempt(sql: Sql, sender: string, digest: string): Promise<number> {
  const [row] = await sql.query<{ attempts: number }>(
    `INSERT INTO read_attempts VALUES ($1, $2, 1)
     ON CONFLICT (sender, digest) DO UPDATE SET attempts = read_attempts.attempts + 1 RETURNING attempts`,
    [sender, digest],
  );
  return row?.attempts ?? 1;
}

export async function endAttempts(sql: Sql, sender: string, digest: string): Promise<void> {
  await sql.query('DELETE FROM read_attempts WHERE sender = $1 AND digest = $2', [sender, digest]);
}
