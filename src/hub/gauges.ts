import { CHANNELS } from '../messages/reference.ts';
import type { Node } from '../routing/node.ts';
import { countForwards } from '../store/forwards.ts';
import { countParked } from '../store/operations.ts';
import { countUndeliverable } from '../store/undeliverable.ts';

const PUSHING = CHANNELS.filter((channel) => channel !== 'http');

/** The gauges that describe the whole hub, whichever node is asked. */
export function watchQueues({ metrics, state, reference, database, faults }: Node): void {
  metrics.watch('inbox_lag', 'Messages stored and not yet processed', 'lane', () =>
    Array.from(state.marks.keys(), (lane) => [lane, state.backlog(lane)]),
  );
  metrics.watch('outbox_lag', 'Messages in outboxes and not yet pushed', 'channel', () =>
    PUSHING.map((channel) => [channel, state.unpushed(reference.directory.participants.values(), channel)]),
  );
  metrics.watch('channel_faults', 'Queues and folders that this node cannot use', 'channel', () =>
    PUSHING.map((channel) => [channel, faults.on(channel).length]),
  );
  metrics.watch(
    'forwards',
    'Forwarded messages not yet pushed, or not answered in time',
    'state',
    async () =>
      state.databaseProblem || !reference.directory.forwards
        ? []
        : Object.entries(await countForwards(database, state.now()).catch(() => ({}))),
  );
  metrics.watch(
    'undeliverable',
    'Messages that were refused permanently, or set aside',
    'scope',
    async () => {
      const counts = state.databaseProblem
        ? undefined
        : await countUndeliverable(database).catch(() => undefined);
      return counts ? [['hub', [...counts.values()].reduce((sum, count) => sum + count, 0)]] : [];
    },
  );
  metrics.watch('parked', 'Messages and events that wait for the operator', 'scope', async () =>
    state.databaseProblem ? [] : [['hub', await countParked(database).catch(() => NaN)]],
  );
}
