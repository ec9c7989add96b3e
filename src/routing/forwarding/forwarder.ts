import { Pacer } from '../../basics/waiting.ts';
import { UnitOfWork } from '../../core/unit-of-work.ts';
import { PageNumbers } from '../../formats/pages/numbering.ts';
import { FORWARDER } from '../../messages/forwarding.ts';
import { FORWARDS } from '../../store/forwards.ts';
import { type InboxRow, readInboxWithin } from '../../store/inbox.ts';
import { InstitutionStore, type Progress } from '../../store/institution-store.ts';
import { marksByLane, NOTHING_PROCESSED, storedMarks } from '../../store/marks.ts';
import { OpenState } from '../../store/open-state.ts';
import { Backlog } from '../backlog.ts';
import { Dispatcher } from '../dispatcher.ts';
import type { Node } from '../node.ts';
import { ForwardBatch, type ForwarderState } from './forward-batch.ts';

const MESSAGES_A_COMMIT = 250;
const BYTES_A_COMMIT = 2 * 1024 * 1024;
/** The letter that marks the references of the forwarder's own rejections. */
const MARK = 'F';

/**
 * The next messages of all senders, one of each in turn. Wherever the list is cut, each sender has had its share, in
 * its own order.
 */
function nextSeqs({ queues }: Backlog): number[] {
  const share = Math.ceil(MESSAGES_A_COMMIT / queues.size);
  const oldestFirst = [...queues.values()].sort((a, b) => a.nextSeq - b.nextSeq);
  const shares = oldestFirst.map((queue) => queue.firstSeqs(share));
  return Array.from({ length: share }, (_, turn) => shares.flatMap((seqs) => seqs[turn] ?? [])).flat();
}

/** The only writer of the forwards, for one epoch. One commit holds the outbox rows, their references and its progress. */
export class Forwarder {
  readonly #node: Node;
  readonly #store: InstitutionStore;
  readonly #state: ForwarderState;
  readonly #pacer = new Pacer();

  constructor(node: Node) {
    const work = new UnitOfWork();
    const numberings = new Map<string, PageNumbers>();
    this.#node = node;
    this.#store = new InstitutionStore(node.database, FORWARDER, node.state.node);
    this.#state = {
      work,
      forwards: work.table(FORWARDS),
      dispatcher: new Dispatcher(node, node.institutions[0], work, MARK),
      pageNumbersFor(sender, recipient) {
        const pageNumbers = numberings.get(`${sender} ${recipient}`) ?? new PageNumbers();
        numberings.set(`${sender} ${recipient}`, pageNumbers);
        return pageNumbers;
      },
    };
  }

  async run(lease: AbortSignal): Promise<void> {
    const { state, database, reference } = this.#node;
    const taken = await this.#store.takeOver();
    await new OpenState(database, FORWARDER, this.#state.work).load(lease);
    const backlog = new Backlog(FORWARDER, marksByLane(FORWARDER, taken).get(FORWARDER) ?? NOTHING_PROCESSED);
    const headOf = (): number => state.inboxHeads.get(FORWARDER) ?? 0;
    while ((await state.until(() => lease.aborted || headOf() > backlog.processed)) && !lease.aborted) {
      await backlog.readTo(database, headOf());
      await reference.catchUp();
      const rows = await readInboxWithin(database, FORWARDER, nextSeqs(backlog), BYTES_A_COMMIT);
      if (rows.length === 0) throw new Error(`The inbox lacks the next message of ${FORWARDER}.`);
      await this.#forwardAll(rows, backlog);
      const marks = { messages: backlog.mark(), control: NOTHING_PROCESSED, relay: NOTHING_PROCESSED };
      await this.#commit({ ...taken, ...storedMarks(FORWARDER, marks) });
    }
  }

  async #forwardAll(rows: readonly InboxRow[], backlog: Backlog): Promise<void> {
    const batch = new ForwardBatch(this.#node, this.#state);
    await batch.prepare(rows);
    for (const row of rows) {
      await batch.forward(row);
      const queue = backlog.queues.get(row.sender);
      if (queue) backlog.take(queue);
      if (this.#pacer.isDue) await this.#pacer.breathe();
    }
    batch.end();
  }

  async #commit(progress: Progress): Promise<void> {
    const { state, metrics } = this.#node;
    const { work, dispatcher } = this.#state;
    const { outgoing, relayed } = dispatcher;
    const heads = await this.#store.commit({ progress, changes: work.takeChanges(), outgoing, relayed });
    metrics.sent.inc({ institution: FORWARDER }, outgoing.length);
    dispatcher.clear();
    state.noteProgress(FORWARDER, progress, heads);
    state.changed();
  }
}
