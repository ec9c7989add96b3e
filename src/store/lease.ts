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

/** Waits for a PostgreSQL advisory lock. `onBusy` is called whenever another node is found to hold it. */
export async function acquireLease(
  database: Database,
  job: string,
  stop: AbortSignal,
  onBusy: () => void,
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
    await client.query(`SET idle_session_timeout = ${SILENCE_MS}`);
    while (!stop.aborted) {
      const { rows } = await client.query<{ held: boolean }>(
        'SELECT pg_try_advisory_lock(hashtext($1)) AS held',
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
      onBusy();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  } catch (error) {
    await release();
    throw error;
  }
  await release();
  return undefined;
}
