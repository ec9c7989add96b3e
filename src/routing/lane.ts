import type { InboxItem } from '../messages/commands.ts';
import type { Database, Sql } from '../store/database.ts';
import { type InboxRow, readInbox, readInboxAt } from '../store/inbox.ts';
import type { LaneMark } from '../store/marks.ts';
import { Backlog, type SenderQueue } from './backlog.ts';
import { itemOf } from './batch.ts';
import { findOriginals, isMarkedAsResent } from './resends.ts';

/** Past this, what the local gateway hands over is dropped, and read from the database when its turn comes. */
const MOST_HELD = 20_000;

export interface Queued {
  readonly row: InboxRow;
  /** When this node stored it, for the latency metric. */
  readonly storedAt?: number;
  item?: InboxItem;
  /** The identifier of the message that it repeats, if it is a resend. */
  original?: string;
}

export type Ready = Queued & { readonly item: InboxItem };

/** The writer's view of one inbox lane: who waits, and the content of the messages whose turn is near. */
export class Lane {
  readonly backlog: Backlog;
  readonly #held = new Map<number, Queued>();
  #ready = new Map<number, Ready>();

  constructor(name: string, mark: LaneMark) {
    this.backlog = new Backlog(name, mark);
  }

  get name(): string {
    return this.backlog.lane;
  }

  /** Saves reading back what this node has just stored. */
  offer(row: InboxRow, storedAt?: number): void {
    if (row.seq <= this.backlog.known) return;
    this.backlog.add(row);
    if (this.#held.size < MOST_HELD && !this.#held.has(row.seq) && !this.backlog.isAhead(row))
      this.#held.set(row.seq, { row, storedAt });
  }

  /** Gets up to about `limit` messages ready for a batch, each sender's first, and returns them. */
  async prepare(database: Database, head: number, limit: number): Promise<InboxItem[]> {
    await this.#readTo(database, head, limit);
    const seqs = this.#nextSeqs(limit);
    const missing = seqs.filter((seq) => !this.#held.has(seq));
    if (missing.length > 0)
      for (const row of await readInboxAt(database, this.name, missing)) this.#held.set(row.seq, { row });
    const unread = seqs.filter((seq) => !this.#held.get(seq)?.item);
    this.#ready = new Map(seqs.map((seq) => [seq, this.#read(seq)]));
    await this.#findResends(database, unread);
    return Array.from(this.#ready.values(), ({ item }) => item);
  }

  /** The first message of a queue, if it is among those that are ready. */
  firstOf(queue: SenderQueue): Ready | undefined {
    return this.#ready.get(queue.nextSeq);
  }

  take(queue: SenderQueue): void {
    this.#held.delete(queue.nextSeq);
    this.backlog.take(queue);
  }

  async #findResends(database: Database, seqs: readonly number[]): Promise<void> {
    const marked = seqs.map((seq) => this.#read(seq)).filter(({ item }) => isMarkedAsResent(item));
    if (marked.length === 0) return;
    const originals = await findOriginals(
      database,
      this.name,
      marked.map(({ row }) => row),
    );
    for (const queued of marked) queued.original = originals.get(queued.row.seq);
  }

  async #readTo(sql: Sql, head: number, limit: number): Promise<void> {
    const { backlog } = this;
    for (let next; (next = this.#held.get(backlog.known + 1));) backlog.add(next.row);
    const unknown = head - backlog.known;
    if (unknown > 0 && unknown <= limit) {
      for (const row of await readInbox(sql, this.name, backlog.known, unknown)) this.offer(row);
    }
    await backlog.readTo(sql, head);
  }

  /** The senders share the limit equally, and what one does not need goes to the others. */
  #nextSeqs(limit: number): number[] {
    const queues = [...this.backlog.queues.values()].sort((a, b) => a.count - b.count);
    const seqs: number[] = [];
    for (const [index, queue] of queues.entries())
      seqs.push(...queue.firstSeqs(Math.max(1, Math.ceil((limit - seqs.length) / (queues.length - index)))));
    return seqs.sort((a, b) => a - b);
  }

  #read(seq: number): Ready {
    const queued = this.#held.get(seq);
    if (!queued) throw new Error(`The inbox has no message ${this.name}-${seq}.`);
    return Object.assign(queued, { item: queued.item ?? itemOf(queued.row) });
  }
}
