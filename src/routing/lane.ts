import type { Sql } from '../store/database.ts';
import { type InboxRow, readInbox } from '../store/inbox.ts';

/** Past this, what the local gateway hands over is dropped, and read from the database when its turn comes. */
const MOST_HELD = 20_000;

export interface Queued extends InboxRow {
  /** When this node stored it, for the latency metric. */
  readonly storedAt?: number;
}

/** The next messages of one inbox lane, in order. */
export class Lane {
  readonly name: string;
  /** The last message that the writer has taken. */
  position: number;
  readonly #held = new Map<number, Queued>();

  constructor(name: string, position: number) {
    this.name = name;
    this.position = position;
  }

  get next(): Queued | undefined {
    return this.#held.get(this.position + 1);
  }

  take(): void {
    this.#held.delete((this.position += 1));
  }

  /** Saves reading back what this node has just stored. */
  offer(row: InboxRow, storedAt?: number): void {
    if (row.seq > this.position && row.seq <= this.position + MOST_HELD)
      this.#held.set(row.seq, Object.assign(row, { storedAt }));
  }

  /** The next `limit` messages up to `head`, reading those that are not at hand. */
  async ahead(sql: Sql, head: number, limit: number): Promise<Queued[]> {
    const last = Math.min(head, this.position + limit);
    const rows: Queued[] = [];
    for (let seq = this.position + 1; seq <= last; seq += 1) {
      if (!this.#held.has(seq))
        for (const row of await readInbox(sql, this.name, seq - 1, last - seq + 1)) this.offer(row);
      const row = this.#held.get(seq);
      if (!row) throw new Error(`The inbox has no message ${this.name}-${seq}.`);
      rows.push(row);
    }
    return rows;
  }
}
