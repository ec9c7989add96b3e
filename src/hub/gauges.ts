import type { Node } from '../routing/node.ts';
import { countParked } from '../store/operations.ts';

/** The gauges that describe the whole hub, whichever node is asked. */
export function watchQueues({ metrics, state, reference, database }: Node): void {
  metrics.watch('inbox_lag', 'Messages stored and not yet processed', 'lane', () =>
    Array.from(state.processed.keys(), (lane) => [lane, state.backlog(lane)]),
  );
  metrics.watch('outbox_lag', 'Messages in outboxes and not yet pushed', 'channel', () => {
    const lags = new Map([
      ['amqp', 0],
      ['files', 0],
    ]);
    for (const { code, channel } of reference.directory.participants.values()) {
      const lag = lags.get(channel);
      if (lag !== undefined)
        lags.set(
          channel,
          lag + Math.max(0, (state.outboxHeads.get(code) ?? 0) - (state.delivered.get(code) ?? 0)),
        );
    }
    return lags;
  });
  metrics.watch('parked', 'Messages and events that wait for the operator', 'scope', async () =>
    state.databaseIsUp ? [['hub', await countParked(database).catch(() => NaN)]] : [],
  );
}
