import { messageOf } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import { Pacer } from '../basics/waiting.ts';
import { UnitOfWork } from '../core/unit-of-work.ts';
import type { InboxItem } from '../messages/commands.ts';
import type { Message } from '../messages/message.ts';
import { isUnavailable } from '../store/database.ts';
import { type InboxRow, readInbox, relayLane } from '../store/inbox.ts';
import { InstitutionStore, type Progress } from '../store/institution-store.ts';
import { OpenState } from '../store/open-state.ts';
import { itemOf } from './batch.ts';
import type { Clerk, Letter } from './clerk.ts';
import { Dispatcher } from './dispatcher.ts';
import type { Node } from './node.ts';

const READ_AT_ONCE = 50;
const BYTES_A_COMMIT = 1024 * 1024;
/** Counts the committed letters of the piece of work in hand. */
const SENT = 'letters';

/** One clerk's only writer, for one epoch. */
export class ClerkWriter {
  readonly #node: Node;
  readonly #clerk: Clerk;
  readonly #store: InstitutionStore;
  readonly #work = new UnitOfWork();
  readonly #pacer = new Pacer();
  readonly #dispatcher: Dispatcher;

  constructor(node: Node, clerk: Clerk) {
    this.#node = node;
    this.#clerk = clerk;
    this.#store = new InstitutionStore(node.database, clerk.name, node.state.node);
    this.#dispatcher = new Dispatcher(node, clerk.institution, this.#work, clerk.mark);
  }

  async run(lease: AbortSignal): Promise<void> {
    const { state, database, reference } = this.#node;
    const lane = relayLane(this.#clerk.name);
    let progress = await this.#store.takeOver();
    await new OpenState(database, this.#clerk.name, this.#work).load(lease);
    const hasWork = (): boolean => (state.inboxHeads.get(lane) ?? 0) > progress.relaySeq;
    while ((await state.until(() => lease.aborted || hasWork())) && !lease.aborted) {
      await reference.catchUp();
      for (const row of await readInbox(database, lane, progress.relaySeq, READ_AT_ONCE)) {
        await this.#workOn(row, progress, lease);
        this.#work.setCount(SENT, 0);
        await this.#commit((progress = { ...progress, relaySeq: row.seq }));
      }
    }
  }

  async #workOn(row: InboxRow, progress: Progress, stop: AbortSignal): Promise<void> {
    const item = itemOf(row) as InboxItem<Message>;
    const { send } = this.#dispatcher.contextAt(row.receivedAt, item.id, row.origin ?? undefined);
    const sendEach = this.#attempt(item, row, stop, ({ recipient, draft }) => send(recipient, draft));
    for await (const sent of sendEach) {
      this.#work.setCount(SENT, sent);
      if (this.#dispatcher.size >= BYTES_A_COMMIT) await this.#commit(progress);
      else if (this.#pacer.isDue) await this.#pacer.breathe();
    }
  }

  /** Yields the count after each letter that it sends. Work that throws is parked; a lost database is not its fault. */
  async *#attempt(
    item: InboxItem<Message>,
    { receivedAt: now }: InboxRow,
    stop: AbortSignal,
    send: (letter: Letter) => void,
  ): AsyncGenerator<number> {
    const { database: sql, reference, log } = this.#node;
    const sentBefore = this.#work.count(SENT);
    let count = 0;
    try {
      for await (const letter of this.#clerk.work(item, { sql, directory: reference.directory, now, stop })) {
        stop.throwIfAborted();
        if ((count += 1) <= sentBefore) continue;
        send(letter);
        yield count;
      }
    } catch (error) {
      if (stop.aborted || isUnavailable(error)) throw error;
      log.error({ id: item.id, err: error }, 'Parked');
      this.#work.append('parked', { id: item.id, at: now, error: printable(messageOf(error), 1000) });
    }
  }

  async #commit(progress: Progress): Promise<void> {
    const { state, metrics } = this.#node;
    const { outgoing, relayed } = this.#dispatcher;
    const heads = await this.#store.commit({
      progress,
      changes: this.#work.takeChanges(),
      outgoing,
      relayed,
    });
    metrics.sent.inc({ institution: this.#clerk.institution.name }, outgoing.length);
    this.#dispatcher.clear();
    state.noteProgress(this.#clerk.name, progress, heads);
    state.changed();
  }
}
