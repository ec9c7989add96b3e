import type { Database } from './database.ts';

/** The server ends a silent holder's session after this, which frees its lock for a standby. */
const SILENCE_MS = 3000;
const HEARTBEAT_MS = 500;
const RETRY_MS = 200;

/** The sole right, among all nodes, to do one job. */
export interface Lease {
  /** Aborted when the lease is lost or the node stops. */
  readonly signal: AbortSignal;
  release(): Promise<void>;
}

/** What a node does while it waits for a lease. */
export interface Candidate {
  /** Before each attempt, so that the lease goes to a node that is ready for the job. */
  prepare(): Promise<unknown>;
  /** Whenever another node is found to hold it. */
  onBusy(): void;
}

/** Waits for a PostgreSQL advisory lock. */
export async function acquireLease(
  database: Database,
  job: string,
  stop: AbortSignal,
  candidate?: Candidate,
): Promise<Lease | undefined> {
  const client = await database.connect?.(`lease ${job}`);
  if (!client) return { signal: stop, release: () => Promise.resolve() };
  const lost = new AbortController();
  const lose = (): void => {
    lost.abort();
  };
  let heartbeat: NodeJS.Timeout | undefined;
  const release = async (): Promise<void> => {
    clearInterval(heartbeat);
    stop.removeEventListener('abort', lose);
    lose();
    await client.end();
  };
  client.on('error', lose).on('end', lose);
  stop.addEventListener('abort', lose);
  try {
    while (!stop.aborted) {
      await candidate?.prepare();
      // One statement, so that a node can never be paused holding the lock without its time limit.
      const { rows } = await client.query<{ held: string | null }>(
        `SELECT CASE WHEN pg_try_advisory_lock(hashtext($1)) THEN set_config('idle_session_timeout', '${SILENCE_MS}', false) END AS held`,
        [`vistula ${job}`],
      );
      if (rows[0]?.held) {
        let answered = true;
        heartbeat = setInterval(() => {
          if (!answered) return;
          answered = false;
          client.query('SELECT 1').then(() => (answered = true), lose);
        }, HEARTBEAT_MS);
        return { signal: lost.signal, release };
      }
      candidate?.onBusy();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  } catch (error) {
    await release();
    throw error;
  }
  await release();
  return undefined;
}
