import { messageOf } from '../basics/errors.ts';
import { Turns } from '../basics/turns.ts';
import type { Institution } from '../core/institution.ts';
import type { Digest, ReaderPool } from '../formats/reader-pool.ts';
import { eventNamedIn, kindOfType, receiverNamedIn } from '../formats/rejection.ts';
import { type Chunks, PART_MESSAGES, partsOf } from '../formats/split/parts.ts';
import type { Piece } from '../formats/split/piece.ts';
import { split } from '../formats/split/splitter.ts';
import type { Unread } from '../messages/commands.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import type { Envelope, MessageKind } from '../messages/message.ts';
import type { Party } from '../messages/settlement.ts';
import { isDataError } from '../store/database.ts';
import { type Arrival, controlLane, type Delivery, inboxId, type InboxRow } from '../store/inbox.ts';
import { Admission } from './admission.ts';
import type { Intake, Outcome, Submission } from './intake.ts';
import { LargeBodies } from './large-bodies.ts';
import type { Node } from './node.ts';

/** Who sent something, as the channel knows it. */
export interface Source {
  readonly sender: string;
  readonly channel: string;
}

/** What a sender is told of each message. */
export interface Receipt {
  readonly id: string;
  readonly type: string | null;
  readonly ref: string | null;
  readonly error?: FormalError;
}

const SMALL_BODY_BYTES = 64 * 1024;
/** A sender with more requests than this is slowed beside others, or it would fill every turn of the event loop. */
const USUAL_BODIES = 32;
const BODIES_WHEN_SLOWED = 8;
const ALONE_AFTER_MS = 10_000;
const UNREAD = '{"kind":"unread"';

export function receiptOf(row: InboxRow): Receipt {
  const error = row.content.startsWith(UNREAD) ? (JSON.parse(row.content) as Unread).error : undefined;
  return { id: inboxId(row), type: row.type ?? null, ref: row.ref ?? null, ...(error && { error }) };
}

const nameOf = ({ code, bic }: Party): string => code ?? bic ?? 'nobody by code or BIC';

/** Turns bytes into stored messages, for every channel alike. */
export class Gateway {
  readonly admission: Admission;
  readonly largeBodies: LargeBodies;
  readonly #node: Node;
  readonly #readers: ReaderPool;
  readonly #intake: Intake;
  readonly #turns = new Turns((bodies) =>
    bodies > USUAL_BODIES && performance.now() - this.#latest.since < ALONE_AFTER_MS
      ? BODIES_WHEN_SLOWED
      : Infinity,
  );
  /** The latest sender, and since when it has been the only one. */
  #latest = { sender: '', since: 0 };

  constructor(node: Node, readers: ReaderPool, intake: Intake, maxBacklog: number) {
    this.#readers = readers;
    this.#node = node;
    this.#intake = intake;
    this.admission = new Admission(node, maxBacklog);
    this.largeBodies = new LargeBodies(node, this);
  }

  /** The formal checks. A message that fails them is stored too, to be answered. */
  async examine(pieces: readonly Piece[], source: Source): Promise<Arrival[]> {
    const { strictEncoding } = this.#node.reference.directory.settings;
    const digests = await this.#readers.read(
      pieces.map(({ content }) => content),
      strictEncoding,
      source.sender,
    );
    return digests.map((read, index) => this.#arrivalOf(pieces[index]?.raw ?? '', read, source));
  }

  refused(
    raw: string,
    { sender, channel }: Source,
    error: FormalError,
    { type, ref, envelope }: { type?: string; ref?: string; envelope?: Envelope } = {},
  ): Arrival {
    const content: Unread = { kind: 'unread', error, event: eventNamedIn(raw, type) };
    const lane = controlLane(
      this.#addressed(type, envelope?.receiver ?? { code: receiverNamedIn(raw) }).name,
    );
    return { lane, sender, channel, type, ref, errorCode: error.code, content: JSON.stringify(content), raw };
  }

  /** The messages of a body that is cut in no time and stored in one commit. Any other is for `largeBodies`. */
  cutIfSmall(body: Buffer): Piece[] | undefined {
    if (body.length > SMALL_BODY_BYTES) return undefined;
    const pieces = [...split(body)];
    return pieces.length <= PART_MESSAGES ? pieces : undefined;
  }

  /** Stores every message of a body. Resolves to undefined, and stores none, if there are too many. */
  async receive(body: Buffer, source: Source, delivery: Delivery | undefined): Promise<Outcome | undefined> {
    const pieces = this.cutIfSmall(body);
    if (!pieces) return this.largeBodies.store(body, source, delivery);
    if (source.sender !== this.#latest.sender)
      this.#latest = { sender: source.sender, since: performance.now() };
    return this.#turns.take(source.sender, async () =>
      this.store({ arrivals: await this.examine(pieces, source), delivery }),
    );
  }

  /**
   * Stores a file or a body part by part, and reads each part while the one before it is being stored. No part is
   * stored until the outcome of the one before it has been taken.
   */
  async *storeParts(chunks: Chunks, source: Source, delivery: Delivery): AsyncGenerator<Outcome> {
    let firstPart = 0;
    let storing: Promise<Outcome> | undefined;
    for await (const pieces of partsOf(chunks)) {
      const arrivals = await this.examine(pieces, source);
      if (storing) yield await storing;
      storing = this.#storeOrRefuse({ arrivals, delivery, firstPart }, source);
      // It is awaited before the next part; until then a failure must not count as unhandled.
      storing.catch(() => undefined);
      firstPart += arrivals.length;
    }
    if (storing) yield await storing;
  }

  /** A part that the database refuses would otherwise be tried for ever. */
  async #storeOrRefuse(part: Submission, source: Source): Promise<Outcome> {
    try {
      return await this.store(part);
    } catch (error) {
      if (!isDataError(error)) throw error;
      const why = formalError(
        'X999',
        1,
        `This message, or one near it, cannot be stored: ${messageOf(error)}`,
      );
      return this.store({
        ...part,
        arrivals: part.arrivals.map(({ raw }) => this.refused(raw, source, why)),
      });
    }
  }

  async store(submission: Submission): Promise<Outcome> {
    const outcome = await this.#intake.submit(submission);
    const { received } = this.#node.metrics;
    for (const { channel, errorCode } of submission.arrivals) {
      received.inc({
        channel,
        outcome: outcome.status === 'stored' ? (errorCode ? 'refused' : 'accepted') : outcome.status,
      });
    }
    return outcome;
  }

  #arrivalOf(raw: string, read: Digest, source: Source): Arrival {
    if (read.error) return this.refused(raw, source, read.error, read);
    const { kind, type, ref, line, json } = read;
    const institution = this.#institutionFor(kind, read.envelope);
    const error = this.#checkAddresses(read, source.sender, institution);
    if (error || !institution) {
      return this.refused(
        raw,
        source,
        error ?? formalError('X003', line, `The hub sends ${type ?? kind}, but does not take it.`),
        read,
      );
    }
    return {
      lane: institution.name,
      sender: source.sender,
      channel: source.channel,
      type,
      ref,
      errorCode: undefined,
      content: json,
      raw,
    };
  }

  /** Who answers a formal error: the institution that the header names, or else the one that takes this type. */
  #addressed(type: string | undefined, receiver: Party): Institution {
    const { institutions, reference, translator } = this.#node;
    const code = reference.directory.identify(receiver)?.code;
    const named = institutions.find((each) => each.codeIn(reference.directory) === code);
    const kind = named ? undefined : kindOfType(translator, type);
    return named ?? (kind && this.#institutionFor(kind, {})) ?? institutions[0];
  }

  /** Where several take this kind of message, the header's receiver chooses. */
  #institutionFor(kind: MessageKind, { receiver }: Envelope): Institution | undefined {
    const {
      institutions,
      reference: { directory },
    } = this.#node;
    const able = institutions.filter(({ accepts }) => accepts.includes(kind));
    const named = able.length > 1 && receiver && directory.identify(receiver)?.code;
    return able.find((institution) => institution.codeIn(directory) === named) ?? able[0];
  }

  #checkAddresses(
    { envelope: { sender, receiver }, line }: { envelope: Envelope; line: number },
    caller: string,
    institution: Institution | undefined,
  ): FormalError | undefined {
    const { directory } = this.#node.reference;
    const isNamed = (party: Party, code: string): boolean =>
      directory.identify(party)?.code === code &&
      (!party.bic || directory.identify({ bic: party.bic })?.code === code);
    if (sender && !isNamed(sender, caller)) {
      return formalError(
        'X002',
        line,
        `The header names the sender ${nameOf(sender)}, but the message came from ${caller}.`,
      );
    }
    if (directory.participants.get(caller)?.status === 'suspended')
      return formalError('X002', line, `The sender ${caller} is suspended.`);
    const code = institution?.codeIn(directory);
    if (receiver && code && !isNamed(receiver, code)) {
      const { bic } = directory.party(code);
      return formalError(
        'X005',
        line,
        `The header names the receiver ${nameOf(receiver)}, but this message goes to ${code}${bic ? ` (${bic})` : ''}.`,
      );
    }
    return undefined;
  }
}
