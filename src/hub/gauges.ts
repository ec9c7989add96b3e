import type { Node } from '../routing/node.ts';
import { countParked } from '../store/operations.ts';

/** The gauges that describe the whole hub, whichever node is asked. */
export function watchQueues({ metrics, state, reference, database, faults }: Node): void {
  metrics.watch('inbox_lag', 'Messages stored and not yet processed', 'lane', () =>
    Array.from(state.marks.keys(), (lane) => [lane, state.backlog(lane)]),
  );
  metrics.watch('outbox_lag', 'Messages in outboxes and not yet pushed', 'channel', () =>
    ['amqp', 'files'].map((channel) => [
      channel,
      state.unpushed(reference.directory.participants.values(), channel),
    ]),
  );
  metrics.watch('channel_faults', 'Queues and folders that this node cannot use', 'channel', () =>
    ['amqp', 'files'].map((channel) => [channel, faults.on(channel).length]),
  );
  metrics.watch('parked', 'Messages and events that wait for the operator', 'scope', async () =>
    state.databaseProblem ? [] : [['hub', await countParked(database).catch(() => NaN)]],
  );
}
