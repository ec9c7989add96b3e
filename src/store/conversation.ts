import type { Database } from './database.ts';
import { parseInboxId } from './inbox.ts';
import {
  type Logged,
  OUTER_CHANNELS,
  PARTY,
  readLogged,
  type Selection,
  selectMessages,
} from './message-log.ts';
import type { Viewer } from './rows.ts';

const MOST_MESSAGES = 100;
/** Of the threads and of the causes that one round follows. */
const MOST_FOLLOWED = 8;
/** Enough to get from a trade's one side to its other, and on to what came of that. */
const ROUNDS = 3;

export function isVisibleTo(viewer: Viewer, { party, channel }: Logged): boolean {
  return viewer === undefined || (party === viewer && (channel === null || OUTER_CHANNELS.includes(channel)));
}

/** A participant's messages under one of its references, and the answers that name it. */
function threadOf({ direction, party, channel, ref, relatedRef }: Logged): Selection[] {
  const own = direction === 'in' ? ref : relatedRef;
  if (!own || own === 'NONREF' || channel === 'relay') return [];
  const side = (name: 'in' | 'out', column: string): Selection => ({
    direction: name,
    conditions: [
      [`${PARTY[name]} =`, party],
      [`${column} =`, own],
    ],
  });
  return [side('in', 'ref'), side('out', 'related_ref')];
}

function effectsOf({ id, direction }: Logged, viewer: Viewer): Selection[] {
  if (direction === 'out') return [];
  return [
    { direction: 'in', conditions: [['origin =', id]] },
    {
      direction: 'out',
      conditions: [
        ['caused_by =', id],
        [`${PARTY.out} =`, viewer],
      ],
    },
  ];
}

/**
 * The messages around one, in order: its thread, what caused those, and what else they caused. A participant's is
 * traced through its own messages and the institutions' relays, and shows only its own.
 */
export async function readConversation(
  database: Database,
  anchor: Logged,
  viewer: Viewer,
): Promise<Logged[]> {
  const found = new Map([[anchor.id, anchor]]);
  const asked = new Set<string>();
  const isNew = (selection: Selection): boolean => asked.size < asked.add(JSON.stringify(selection)).size;
  const isFollowed = (message: Logged): boolean =>
    message.channel === 'relay' || isVisibleTo(viewer, message);
  for (let round = 0; round < ROUNDS && found.size < MOST_MESSAGES; round += 1) {
    const causes = new Set(Array.from(found.values(), ({ causedBy }) => causedBy ?? ''));
    for (const id of [...causes]
      .filter((each) => parseInboxId(each) && !found.has(each))
      .slice(0, MOST_FOLLOWED)) {
      const cause = await readLogged(database, id);
      if (cause && isFollowed(cause)) found.set(id, cause);
    }
    const selections = [...found.values()]
      .flatMap((message) => [...threadOf(message), ...effectsOf(message, viewer)])
      .filter(isNew)
      .slice(0, 4 * MOST_FOLLOWED);
    for (const message of await selectMessages(database, selections, anchor.position, MOST_MESSAGES))
      if (isFollowed(message)) found.set(message.id, message);
  }
  const distance = ({ position }: Logged): number => Math.abs(position - anchor.position);
  return [...found.values()]
    .filter((message) => isVisibleTo(viewer, message))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_MESSAGES)
    .sort((a, b) => a.position - b.position);
}
