import type { Institution } from '../core/institution.ts';
import { MAX_FILE_MESSAGES } from '../formats/limits.ts';
import type { Digest, ReaderPool } from '../formats/reader-pool.ts';
import type { Piece } from '../formats/split/piece.ts';
import { split } from '../formats/split/splitter.ts';
import type { Unread } from '../messages/commands.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import type { Envelope, MessageKind } from '../messages/message.ts';
import type { Party } from '../messages/settlement.ts';
import { type Arrival, controlLane, inboxId, type InboxRow } from '../store/inbox.ts';
import type { Intake, Outcome, Submission } from './intake.ts';
import type { Node } from './node.ts';
import { isOpen } from './progress.ts';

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

const READ_AT_ONCE = 500;
const UNREAD = '{"kind":"unread"';

export function receiptOf(row: InboxRow): Receipt {
  const error = row.content.startsWith(UNREAD) ? (JSON.parse(row.content) as Unread).error : undefined;
  return { id: inboxId(row), type: row.type ?? null, ref: row.ref ?? null, ...(error && { error }) };
}

const nameOf = ({ code, bic }: Party): string => code ?? bic ?? 'nobody by code or BIC';

/** Turns bytes into stored messages, for every channel alike. It keeps no state of its own. */
export class Gateway {
  readonly #node: Node;
  readonly #readers: ReaderPool;
  readonly #intake: Intake;
  readonly #maxBacklog: number;

  constructor(node: Node, readers: ReaderPool, intake: Intake, maxBacklog: number) {
    this.#readers = readers;
    this.#node = node;
    this.#intake = intake;
    this.#maxBacklog = maxBacklog;
  }

  /** Messages that wait for opening time are no reason to slow anybody. */
  get isBackedUp(): boolean {
    const { state, institutions } = this.#node;
    return institutions.some((institution) => {
      const waiting = state.backlog(institution.name);
      return (
        state.backlog(controlLane(institution.name)) >= this.#maxBacklog ||
        (waiting >= this.#maxBacklog && isOpen(this.#node, institution))
      );
    });
  }

  /** The formal checks. A message that fails them is stored too, to be answered. */
  async examine(pieces: readonly Piece[], source: Source): Promise<Arrival[]> {
    const { strictEncoding } = this.#node.reference.directory.settings;
    const digests = await this.#readers.read(
      pieces.map(({ content }) => content),
      strictEncoding,
    );
    return digests.map((read, index) => this.#arrivalOf(pieces[index]?.raw ?? '', read, source));
  }

  refused(
    raw: string,
    { sender, channel }: Source,
    error: FormalError,
    { type, ref }: { type?: string; ref?: string } = {},
  ): Arrival {
    const content: Unread = { kind: 'unread', error };
    const lane = controlLane(this.#node.institutions[0].name);
    return { lane, sender, channel, type, ref, errorCode: error.code, content: JSON.stringify(content), raw };
  }

  /** Every message of a body, or undefined if there are too many. */
  async examineAll(body: Buffer, source: Source): Promise<Arrival[] | undefined> {
    const [arrivals, pieces]: [Arrival[], Piece[]] = [[], []];
    for (const piece of split(body)) {
      if (arrivals.length + pieces.push(piece) > MAX_FILE_MESSAGES) return undefined;
      if (pieces.length === READ_AT_ONCE) arrivals.push(...(await this.examine(pieces.splice(0), source)));
    }
    return arrivals.concat(await this.examine(pieces, source));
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
