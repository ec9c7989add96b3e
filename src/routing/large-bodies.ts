import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { messageOf } from '../basics/errors.ts';
import { Turns } from '../basics/turns.ts';
import { pause } from '../basics/waiting.ts';
import { type Chunks, hasTooManyMessages, partsOf } from '../formats/split/parts.ts';
import type { Piece } from '../formats/split/piece.ts';
import { chunksOf } from '../formats/split/splitter.ts';
import type { Arrival, Delivery, InboxRow } from '../store/inbox.ts';
import {
  type LargeBody,
  listLargeBodies,
  readLargeBody,
  removeLargeBody,
  saveLargeBody,
} from '../store/large-bodies.ts';
import type { Outcome, Source, Submission } from './intake.ts';
import type { Node } from './node.ts';

/** A body of which no part has been stored for this long has lost the node that was storing it. */
const ABANDONED_MS = 2000;

/** What a large body needs of the gateway. */
interface Gateway {
  examine(pieces: readonly Piece[], source: Source): Promise<Arrival[]>;
  store(submission: Submission): Promise<Outcome>;
  storeParts(chunks: Chunks, source: Source, delivery: Delivery): AsyncGenerator<Outcome>;
}

async function onlyPartOf(body: Buffer): Promise<Piece[] | undefined> {
  let only: Piece[] | undefined;
  for await (const part of partsOf(chunksOf(body))) {
    if (only) return undefined;
    only = part;
  }
  return only;
}

/**
 * Stores bodies that hold many messages. One commit for all of them would keep the lane locked against every other
 * sender. So one commit keeps the body itself, which then goes into the inbox part by part. If its node fails
 * meanwhile, any node finishes it, and so it is still stored whole or not at all.
 */
export class LargeBodies {
  readonly #node: Node;
  readonly #gateway: Gateway;
  /** Cutting takes the main thread, so a sender's bodies go one at a time. */
  readonly #turns = new Turns(1);
  readonly #inHand = new Set<number>();

  constructor(node: Node, gateway: Gateway) {
    this.#node = node;
    this.#gateway = gateway;
  }

  /** Resolves to undefined, and stores nothing, if the body holds too many messages. */
  store(body: Buffer, source: Source, given: Delivery | undefined): Promise<Outcome | undefined> {
    return this.#turns.take(source.sender, async () => {
      const only = await onlyPartOf(body);
      if (only)
        return this.#gateway.store({ arrivals: await this.#gateway.examine(only, source), delivery: given });
      if (await hasTooManyMessages(chunksOf(body))) return undefined;
      const delivery = given ?? { key: `body ${randomUUID()}` };
      const packed = await promisify(gzip)(body, { level: 1, chunkSize: 256 * 1024 });
      return this.#feed(
        await saveLargeBody(this.#node.database, source, delivery, packed),
        body,
        source,
        delivery,
      );
    });
  }

  /** Finishes, until `stop`, the bodies that were left part stored. */
  async finishAbandoned(stop: AbortSignal): Promise<void> {
    const { database, state, log } = this.#node;
    let before: LargeBody[] = [];
    while (!stop.aborted) {
      try {
        const bodies = state.databaseProblem ? [] : await listLargeBodies(database);
        for (const body of bodies) {
          const isStuck = before.some(({ id, stored }) => id === body.id && stored === body.stored);
          if (isStuck && !this.#inHand.has(body.id)) await this.#finish(body, stop);
        }
        before = bodies;
      } catch (error) {
        if (error !== stop.reason)
          log.warn(
            { error: messageOf(error) },
            'Looking for partly stored requests failed, and will be tried again',
          );
      }
      await pause(ABANDONED_MS, stop);
    }
  }

  async #finish({ id, sender, channel, key, digest }: LargeBody, stop: AbortSignal): Promise<void> {
    const packed = await readLargeBody(this.#node.database, id);
    if (!packed) return;
    const body = await promisify(gunzip)(packed);
    await this.#feed(id, body, { sender, channel }, { key, digest: digest ?? undefined }, stop);
    this.#node.log.info({ sender }, 'Finished storing a request that had been only partly stored');
  }

  async #feed(
    id: number,
    body: Buffer,
    source: Source,
    delivery: Delivery,
    stop?: AbortSignal,
  ): Promise<Outcome> {
    const rows: InboxRow[] = [];
    let status: Outcome['status'] = 'repeated';
    this.#inHand.add(id);
    try {
      for await (const part of this.#gateway.storeParts(chunksOf(body), source, delivery)) {
        stop?.throwIfAborted();
        rows.push(...part.rows);
        if (part.status !== 'repeated') status = part.status;
        if (status === 'conflicting') break;
      }
      await removeLargeBody(this.#node.database, id);
      return { status, rows };
    } finally {
      this.#inHand.delete(id);
    }
  }
}
