import { InputError } from '../basics/errors.ts';
import type { Directory } from '../messages/directory.ts';
import { describeFormalError, type FormalError } from '../messages/formal-error.ts';
import type { Envelope, Format, Message } from '../messages/message.ts';
import { rowByOperation } from '../messages/operations.ts';
import type { Party, SettlementTerms } from '../messages/settlement.ts';
import { MAX_FIN_TEXT } from './limits.ts';
import type { Loss } from './mapping/codec.ts';
import { rejectionIn } from './rejection.ts';
import type { Content } from './split/piece.ts';
import { split } from './split/splitter.ts';
import { isStatement, type Repaging } from './statement-pages.ts';
import type { Translator, Written } from './translator.ts';
import { indentXml } from './xml/write.ts';

export interface ConvertedMessage {
  /** The type that was read, if it could be told. */
  readonly from?: string;
  readonly type?: string;
  readonly ref?: string;
  /** Absent when there are errors. */
  readonly body?: string;
  readonly losses: readonly Loss[];
  readonly errors: readonly FormalError[];
}

export interface Conversion {
  readonly translator: Translator;
  /** Links member codes and BICs. */
  readonly directory: Directory;
  readonly to: Format;
  readonly type?: string;
  /** One for all the messages of a file. */
  readonly repaging: Repaging;
}

type Terms = Message & SettlementTerms;

function identified(party: Party | undefined, directory: Directory): Party | undefined {
  return party && { ...directory.identify(party), ...party };
}

/** Says in the target's way what the source says in its own, so that it is not reported as lost. */
function restate(
  source: Terms,
  member: Party | undefined,
  { translator, directory, to }: Conversion,
  losses: Loss[],
): Message {
  const terms = { ...source };
  if (terms.kind === 'formal-rejection') return rejectionIn(to, terms);
  for (const role of ['deliverer', 'receiver'] as const) {
    if (terms[role]) terms[role] = identified(terms[role], directory);
  }
  const ownSide = terms.movement === 'deliver' ? 'deliverer' : 'receiver';
  // kdpw XML names the member's own side, and ISO 20022 has no second party without a first.
  const namesOwnSide =
    to === 'kdpw'
      ? member?.code
      : to === 'iso20022' && terms[terms.movement === 'deliver' ? 'seller' : 'buyer'];
  if (terms.movement && namesOwnSide) terms[ownSide] ??= member;
  const row = to !== 'kdpw' && terms.operation ? rowByOperation(translator.operations, terms) : undefined;
  if (row?.type) {
    terms.transactionType = row.type;
    delete terms.operation;
    if (row.mode) delete terms.tradingMode;
    if (row.phase) delete terms.phase;
  }
  const needsType = terms.kind === 'cancellation-request' || terms.kind === 'allegement-removal';
  if (to === 'iso15022' && needsType && !terms.transactionType) {
    terms.transactionType = 'TRAD';
    losses.push({ kind: 'assumed', field: 'transactionType', text: 'TRAD; the source does not give one' });
  }
  return terms;
}

function addressed(
  { sender, receiver }: Envelope,
  message: Terms,
  { translator, directory }: Conversion,
): Envelope {
  const inbound = translator.directionOf(message.kind) === 'in';
  const own = message.movement === 'deliver' ? message.deliverer : message.receiver;
  const [member, depository] = [
    own && directory.identify(own),
    directory.party(directory.settings.depository.code),
  ];
  return {
    sender: identified(sender, directory) ?? (inbound ? member : depository),
    receiver: identified(receiver, directory) ?? (inbound ? depository : member),
  };
}

export function convertOne(content: Content, conversion: Conversion): ConvertedMessage {
  const { translator, to, type } = conversion;
  const losses: Loss[] = [];
  const read = translator.read(content, { lenient: true, type }, losses);
  const { type: from, ref, line } = read;
  if (read.errors) return { from, ref, losses: [], errors: read.errors };
  const envelope = addressed(read.envelope, read.message, conversion);
  const member = translator.directionOf(read.message.kind) === 'in' ? envelope.sender : envelope.receiver;
  const refusal = (text: string): ConvertedMessage => ({
    from,
    ref,
    losses,
    errors: [{ code: 'X999', line, text }],
  });
  let written: Written[];
  try {
    const message = restate(read.message, member, conversion, losses);
    // The headers count too, which leaves room for a longer reference and page number.
    const fits = (page: Message): boolean => translator.write(page, envelope, to).text.length <= MAX_FIN_TEXT;
    const pages =
      to === 'iso15022' && isStatement(message) ? conversion.repaging.pagesOf(message, fits) : [message];
    written = pages.map((page) => translator.write(page, envelope, to, losses));
  } catch (error) {
    if (error instanceof InputError) return refusal(error.message);
    throw error;
  }
  const target = written[0]?.type;
  const body = written.map(({ text }) => (to === 'iso15022' ? `${text}\r\n` : indentXml(text))).join('$\r\n');
  // A dropped value may be one that the target cannot do without.
  for (const piece of written.flatMap(({ text }) => [...split(Buffer.from(text))])) {
    const [fault] = translator.read(piece.content, { lenient: true }).errors ?? [];
    if (fault)
      return refusal(`The result would not be a valid ${target ?? to} (${describeFormalError(fault)})`);
  }
  return { from, type: target, ref, body, losses, errors: [] };
}

/**
 * Several FIN messages make an RJE batch, and kdpw messages of one type and sender one KDPWDocument. Other XML
 * documents follow one another, which the hub reads too.
 */
export function joinConverted(messages: readonly ConvertedMessage[], to: Format): string {
  const bodies = messages.flatMap(({ body }) => body ?? []);
  if (to !== 'kdpw') return bodies.join(to === 'iso15022' ? '$\r\n' : '');
  const openingOf = (body = ''): string => body.slice(0, body.indexOf('">\n') + 3);
  const joined = bodies.map((body, index) => {
    const opening = openingOf(body);
    const from = opening === openingOf(bodies[index - 1]) ? opening.length : 0;
    return body.slice(
      from,
      opening === openingOf(bodies[index + 1]) ? body.lastIndexOf('</KDPWDocument>') : undefined,
    );
  });
  return joined.join('');
}
