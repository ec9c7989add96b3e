import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import type { Piece } from '../../formats/split/piece.ts';
import { Splitter } from '../../formats/split/splitter.ts';
import { describeFormalError } from '../../messages/formal-error.ts';
import { type Gateway, receiptOf } from '../../routing/gateway.ts';
import type { Node } from '../../routing/node.ts';
import { registerFile } from '../../store/operations.ts';
import { WORK, writeDurably } from './folders.ts';
import { ReceiptWriter, type Verdict } from './receipt.ts';
import { checkCompanion, COMPANION, contentOf, survey } from './survey.ts';

// A file that is read again after a crash must be cut the same way, to find its parts already stored.
const PART_MESSAGES = 500;
const PART_BYTES = 4 * 1024 * 1024;

/** A file that has been moved out of `in`, into a work folder of its own named `id`. */
export interface Claim {
  readonly sender: string;
  /** The participant's folder. */
  readonly home: string;
  readonly id: string;
}

async function* partsOf(path: string): AsyncGenerator<Piece[]> {
  const splitter = new Splitter();
  let [part, bytes]: [Piece[], number] = [[], 0];
  function* gather(pieces: readonly Piece[]): Generator<Piece[]> {
    for (const piece of pieces) {
      bytes += piece.raw.length;
      if (part.push(piece) < PART_MESSAGES && bytes < PART_BYTES) continue;
      yield part;
      [part, bytes] = [[], 0];
    }
  }
  for await (const chunk of await contentOf(path)) yield* gather(splitter.push(chunk));
  yield* gather(splitter.end());
  if (part.length > 0) yield part;
}

/** Takes claimed files into the inbox. Every step can be repeated, so a crash at any point loses and repeats nothing. */
export class FileReader {
  readonly #node: Node;
  readonly #gateway: Gateway;
  readonly #stop: AbortSignal;

  constructor(node: Node, gateway: Gateway, stop: AbortSignal) {
    this.#node = node;
    this.#gateway = gateway;
    this.#stop = stop;
  }

  async read(claim: Claim): Promise<void> {
    const { sender, home, id } = claim;
    const folder = join(home, WORK, id);
    const name = (await readdir(folder)).find((entry) => !entry.endsWith(COMPANION));
    if (name === undefined) return rm(folder, { recursive: true });
    const receipt = await ReceiptWriter.begin(home, id, name);
    try {
      const verdict = await this.#take(claim, join(folder, name), name, receipt);
      await receipt.finish(verdict);
      const refused = verdict.outcome === 'refused';
      if (refused) await writeDurably(join(home, 'refused', `${id}.reason.txt`), `${verdict.reason ?? ''}\n`);
      await rename(folder, join(home, refused ? 'refused' : 'archive', id));
      this.#node.log.info(
        { sender, id, file: name, ...verdict, accepted: receipt.accepted, refused: receipt.refused },
        'A file was read',
      );
    } finally {
      await receipt.discard();
    }
  }

  async #take({ sender, id }: Claim, path: string, name: string, receipt: ReceiptWriter): Promise<Verdict> {
    const { database, reference } = this.#node;
    const participant = reference.directory.participants.get(sender);
    let sha256;
    try {
      if (participant?.status === 'suspended') throw new InputError(`The sender ${sender} is suspended.`);
      sha256 = await survey(path);
      await checkCompanion(path, participant?.fileSigning);
    } catch (error) {
      if (error instanceof InputError) return { outcome: 'refused', reason: error.message };
      throw error;
    }
    const first = await registerFile(database, sender, sha256, id, printable(name, 255));
    if (first.id !== id)
      return {
        outcome: 'duplicate',
        sha256,
        reason: `The same content came before, as ${first.name} (${first.id}). It counts once.`,
      };
    const reason = await this.#store(sender, path, sha256, receipt);
    if (receipt.accepted === 0) return { outcome: 'refused', sha256, reason };
    return { outcome: receipt.refused > 0 ? 'partly-accepted' : 'accepted', sha256 };
  }

  /** Reads one part while the one before it is being stored. Returns the first formal error. */
  async #store(
    sender: string,
    path: string,
    digest: string,
    receipt: ReceiptWriter,
  ): Promise<string | undefined> {
    const delivery = { key: `file ${digest}` };
    let [firstPart, storing] = [0, Promise.resolve()];
    let firstError: string | undefined;
    for await (const pieces of partsOf(path)) {
      const arrivals = await this.#gateway.examine(pieces, { sender, channel: 'files' });
      await storing;
      await this.#node.state.until(() => this.#stop.aborted || !this.#gateway.isBackedUp);
      this.#stop.throwIfAborted();
      storing = this.#gateway.store({ arrivals, delivery, firstPart }).then(({ rows }) => {
        const receipts = rows.map(receiptOf);
        const error = receipts.find((each) => each.error)?.error;
        firstError ??= error && describeFormalError(error);
        return receipt.add(receipts);
      });
      // It is awaited before the next part; until then a failure must not count as unhandled.
      storing.catch(() => undefined);
      firstPart += arrivals.length;
    }
    await storing;
    return firstError;
  }
}
