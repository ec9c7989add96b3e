import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../basics/errors.ts';
import { startHeartbeat } from '../../basics/heartbeat.ts';

const REPORT_MS = 100;

/**
 * Serves the two health checks from a thread of their own, so that a long rule cannot make a healthy node look dead.
 * While the main thread is busy, /readyz repeats what that thread last reported.
 */
export async function serveHealth(
  host: string,
  port: number,
  notReady: () => string | undefined,
): Promise<{ port: number; close(): Promise<void> }> {
  const heartbeat = startHeartbeat();
  const thread = new Worker(new URL('./health-thread.js', import.meta.url), {
    workerData: { host, port, beats: heartbeat.beats, notReady: notReady() },
    execArgv: [],
  });
  const reporter = setInterval(() => {
    thread.postMessage(notReady());
  }, REPORT_MS);
  const close = async (): Promise<void> => {
    clearInterval(reporter);
    heartbeat.stop();
    await thread.terminate();
  };
  try {
    const [listening] = (await once(thread, 'message')) as [number];
    return { port: listening, close };
  } catch (error) {
    await close();
    throw new InputError(`--health-port: ${messageOf(error)}`);
  }
}
