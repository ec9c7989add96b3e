import {
  addDays,
  type Day,
  DAY_MS,
  type Instant,
  monthBefore,
  warsawDay,
  warsawInstant,
} from '../basics/dates.ts';
import { messageOf } from '../basics/errors.ts';
import { pause } from '../basics/waiting.ts';
import { entryPortions, failPortions, instructionPortions } from '../store/archive/books.ts';
import {
  noteHorizon,
  noteRound,
  readBooksFrom,
  readRounds,
  recordArchived,
} from '../store/archive/catalogue.ts';
import { writeArchiveFile } from '../store/archive/files.ts';
import { forwardPortions } from '../store/archive/forwards.ts';
import { deleteArchived, forgetSummaries, messagePortions, type Queue } from '../store/archive/messages.ts';
import type { Portion } from '../store/archive/portion.ts';
import { tradingPortions } from '../store/archive/trading.ts';
import { isUnavailable } from '../store/database.ts';
import { relayLane } from '../store/inbox.ts';
import { storeCommand } from './market-setup.ts';
import type { Node } from './node.ts';

export const ARCHIVER = 'archiver';
const POLL_MS = 500;
const RETRY_MS = 10 * 60_000;
const DEPOSITORY_WAIT_MS = 10 * 60_000;

type Retention = NonNullable<Node['retention']>;

/** Moves what has finished to the archive, a file and a commit at a time, so a round can stop anywhere. */
class Round {
  readonly #node: Node;
  readonly #folder: string;
  readonly #lease: AbortSignal;
  readonly #emptied = new Set<string>();

  constructor(node: Node, folder: string, lease: AbortSignal) {
    this.#node = node;
    this.#folder = folder;
    this.#lease = lease;
  }

  async run(today: Day, days: number): Promise<void> {
    const kept = addDays(today, -days);
    // Last month's Treasury reports are compared with the books.
    const lastMonth = `${monthBefore(today)}-01`;
    await this.#moveMessages(warsawInstant(kept, '00:00'));
    await this.#moveBooks(kept < lastMonth ? kept : lastMonth);
    for (const table of this.#emptied) await this.#vacuum(table);
  }

  async #moveMessages(before: Instant): Promise<void> {
    const { database, state, reference } = this.#node;
    await state.refresh();
    await noteHorizon(database, before);
    const lanes = [...state.inboxHeads.keys()];
    for (const lane of lanes)
      await this.#move(messagePortions(database, 'inbox', lane, state.markOf(lane).seq, before));
    const outboxes = [...state.outboxHeads];
    for (const [code, head] of outboxes) {
      // Nobody knows how far a participant has read over HTTP.
      const isPulled = (reference.directory.participants.get(code)?.channel ?? 'http') === 'http';
      const done = isPulled ? head : (state.delivered.get(code) ?? 0);
      await this.#move(messagePortions(database, 'outbox', code, done, before));
    }
    await this.#move(forwardPortions(database, before));
    await this.#delete('inbox', lanes);
    await this.#delete(
      'outbox',
      outboxes.map(([code]) => code),
    );
  }

  async #moveBooks(before: Day): Promise<void> {
    const { database, institutions } = this.#node;
    await this.#announce(before);
    await this.#move(instructionPortions(database, before));
    await this.#move(failPortions(database, before));
    await this.#move(tradingPortions(database, before));
    for (const { name } of institutions) await this.#move(entryPortions(database, name, before));
  }

  /** Resolves when the depository orders no statement of an earlier day, and those that it had ordered are made. */
  async #announce(day: Day): Promise<void> {
    const { database, state, institutions, clerks } = this.#node;
    const reach = async (lane: string, seq: number): Promise<void> => {
      const isReached = await state.until(
        () => this.#lease.aborted || state.isProcessed({ lane, seq }),
        DEPOSITORY_WAIT_MS,
      );
      this.#lease.throwIfAborted();
      if (!isReached) throw new Error(`The messages of ${lane} are not being processed.`);
    };
    if (((await readBooksFrom(database)) ?? '') < day) {
      const { lane, seq } = await storeCommand(database, institutions, state.node, {
        kind: 'keep-books-from',
        day,
      });
      await state.refresh();
      await reach(lane, seq);
    }
    await state.refresh();
    for (const lane of clerks.map(({ name }) => relayLane(name)))
      await reach(lane, state.inboxHeads.get(lane) ?? 0);
  }

  async #move(portions: AsyncIterable<Portion>): Promise<void> {
    const { database, metrics } = this.#node;
    for await (const portion of portions) {
      const { source, rows, remove } = portion;
      this.#lease.throwIfAborted();
      await recordArchived(database, portion, await writeArchiveFile(this.#folder, portion));
      metrics.archived.inc({ source }, rows.length);
      if (remove) this.#emptied.add(source);
      if (source === 'instructions') this.#emptied.add('instruction_history');
    }
  }

  async #delete(source: Queue, boxes: readonly string[]): Promise<void> {
    const { database } = this.#node;
    const emptied = new Set<number>();
    for (const box of boxes) {
      for await (const ranges of deleteArchived(database, source, box)) {
        this.#lease.throwIfAborted();
        for (const range of ranges) emptied.add(range);
      }
    }
    if (emptied.size === 0) return;
    await this.#vacuum(source);
    await forgetSummaries(database, source, emptied);
  }

  /** Frees the room for new rows. To shorten the table too would lock out its writers. */
  async #vacuum(table: string): Promise<void> {
    this.#lease.throwIfAborted();
    await this.#node.database.query(`VACUUM (TRUNCATE false) ${table}`);
  }
}

/**
 * Runs a round each day, and when the operator asks. A daily round counts from the time of the one before it. So after
 * a long stop the channels have a day in which to find that what they bring again has already been stored.
 */
export async function runArchiver(
  node: Node,
  { days, folder }: Retention,
  lease: AbortSignal,
): Promise<void> {
  const { database, state, log } = node;
  for (let notBefore = 0; !lease.aborted;) {
    const { lastRound, asked, answered } = await readRounds(database);
    const now = state.now();
    const isDue = now >= (lastRound ?? -Infinity) + DAY_MS && performance.now() >= notBefore;
    if (asked === answered && !isDue) {
      await pause(POLL_MS, lease);
      continue;
    }
    const from = asked > answered ? now : lastRound;
    try {
      if (from !== null) await new Round(node, folder, lease).run(warsawDay(from), days);
      await noteRound(database, now, asked);
    } catch (error) {
      lease.throwIfAborted();
      // That is no fault of the round's, so whoever gets the lease next runs it again at once.
      if (isUnavailable(error)) throw error;
      log.error({ error: messageOf(error) }, 'History could not be archived, and stays in the database');
      await noteRound(database, now, asked, messageOf(error));
      notBefore = performance.now() + RETRY_MS;
    }
  }
}
