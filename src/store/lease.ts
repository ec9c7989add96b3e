import { pause } from '../basics/waiting.ts';
import type { Database } from './database.ts';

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
  { locks }: Database,
  job: string,
  stop: AbortSignal,
  candidate?: Candidate,
): Promise<Lease | undefined> {
  if (!locks) return { signal: stop, release: () => Promise.resolve() };
  const lost = new AbortController();
  const lose = (): void => {
    lost.abort();
  };
  while (!stop.aborted) {
    await candidate?.prepare();
    if (await locks.take(job, lose)) return leaseUntil(stop, lost, () => locks.release(job));
    candidate?.onBusy();
    await pause(RETRY_MS, stop);
  }
  return undefined;
}

function leaseUntil(stop: AbortSignal, lost: AbortController, unlock: () => Promise<void>): Lease {
  const lose = (): void => {
    lost.abort();
  };
  if (stop.aborted) lose();
  stop.addEventListener('abort', lose);
  return {
    signal: lost.signal,
    release() {
      stop.removeEventListener('abort', lose);
      lose();
      return unlock();
    },
  };
}
