import { warsawTime } from '../../basics/dates.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { Party } from '../../messages/settlement.ts';
import { finBrackets } from '../codecs/fin-fields.ts';
import { ISO15022_CODECS } from '../codecs/iso15022.ts';
import { decodeBytes } from '../encoding.ts';
import { inputHeaders, outputHeaders, readHeaders } from '../fin/headers.ts';
import type { CheckedFin, FinLayouts } from '../fin/layouts.ts';
import { type FinMessage, readFin } from '../fin/reader.ts';
import { pathsIn, toTree } from '../fin/sequences.ts';
import { MAX_ERRORS, MAX_FIN_TEXT } from '../limits.ts';
import type { Loss, Writing } from '../mapping/codec.ts';
import { type Part, Unreadable, unreadableFor } from '../part.ts';
import type { Content } from '../split/piece.ts';
import type { Dialect, Findings, ReadOptions } from './dialect.ts';

/** Handbooks and FinTS give the fields alone. No line is added before them, so their numbers hold. */
function inBlock(text: string, line: number, type: string | undefined): string {
  if (!text.startsWith(':')) return text;
  if (!type) {
    const why = 'These fields have no FIN headers, so the message type is not known. Name it with --type.';
    throw new Unreadable(formalError('X007', line, why));
  }
  return `{4:${text.replace(/[\r\n]+(-\}?)?[\s$]*$/, '')}\n-}`;
}

/** Returns the tree, unless the message has a fault that these options do not let pass. */
function judged(
  { root, errors, longLines, breaches, unchecked }: CheckedFin,
  options: ReadOptions,
  findings: Findings,
): Part {
  const refused = [
    ...errors,
    ...(options.lenient ? [] : longLines),
    ...(options.strictSchema ? breaches : []),
  ];
  if (options.lenient) findings.warnings.push(...longLines);
  if (options.strictSchema) findings.unchecked = unchecked;
  else findings.warnings.push(...breaches.slice(0, MAX_ERRORS));
  if (root && refused.length === 0) return root;
  throw unreadableFor(options.strictSchema ? refused.sort((a, b) => a.line - b.line) : refused);
}

function bicOf(party: Party | undefined, role: string, writing: Writing): string {
  if (party?.bic) return party.bic;
  writing.lose(
    'assumed',
    role,
    `XXXXPLPW stands for the BIC${party?.code ? ` of ${party.code}` : ''}; a market file would give it`,
  );
  return 'XXXXPLPW';
}

/** A checksum, a signature or a time of delivery says nothing of the message. */
const OF_ONE_TRANSMISSION = ['CHK', 'MAC', 'PAC', 'DLM', 'MRF', 'SYS', 'PDE', 'PDM'];

function remarksIn({ blocks }: FinMessage): Loss[] {
  return ['3', '5'].flatMap((block) =>
    Array.from(blocks[block]?.matchAll(/\{(\w+):([^{}]*)\}/g) ?? [])
      .filter(([, tag = '']) => !OF_ONE_TRANSMISSION.includes(tag))
      .map(([, tag = '', text = '']): Loss => {
        // A training message that lost its mark would pass for a real one.
        const technical = tag === 'TNG' ? undefined : true;
        return { kind: 'dropped', field: `block ${block}/${tag}`, text: text || tag, technical };
      }),
  );
}

/** The message may be somebody else's, with a block 5 or S of its own. */
function markAsPossibleDuplicate(text: string): string {
  const end = text.lastIndexOf('-}') + 2;
  const message = text.slice(0, end);
  const trailers = text.slice(end);
  if (end < 2 || trailers.includes('{PDE:')) return text;
  const marked = trailers.replace(/\{5:(\{[^{}]*\})*/, '$&{PDE:}');
  return message + (marked === trailers ? `{5:{PDE:}}${trailers}` : marked);
}

export function iso15022Dialect(
  layouts: FinLayouts,
  isKnown: (type: string) => boolean,
): Dialect<Extract<Content, { syntax: 'fin' }>> {
  return {
    format: 'iso15022',
    codecs: ISO15022_CODECS,
    brackets: finBrackets,

    open({ bytes, line }, options, findings) {
      findings.ref = /:20C::SEME\/\/([A-Za-z0-9/\-?:().,'+]{1,16})/.exec(bytes)?.[1];
      const given = options.type?.toUpperCase().replace(/^(MT ?)?(?=\d{3}$)/, 'MT');
      const message = readFin(inBlock(decodeBytes(bytes, 'UTF-8', line), line, given), line);
      // A block 2 that gives no receiver still says what the message is.
      const bare = options.lenient ? /^I(\d{3})[SUN]?$/.exec(message.blocks['2'] ?? '')?.[1] : undefined;
      if (bare) findings.warnings.push(formalError('X007', line, 'Block 2 names no receiver.', 'block 2'));
      const headers =
        bare !== undefined || (given && message.blocks['1'] === undefined) ? undefined : readHeaders(message);
      const type = headers?.type ?? (bare ? `MT${bare}` : given) ?? '';
      findings.type = type;
      if (!isKnown(type))
        throw new Unreadable(formalError('X003', line, `The message type ${type} is not known.`, 'block 2'));
      if (
        message.fields.reduce((sum, { tag, value }) => sum + tag.length + value.length + 4, 0) > MAX_FIN_TEXT
      ) {
        throw new Unreadable(
          formalError('X007', line, `Block 4 is longer than ${MAX_FIN_TEXT} characters.`, 'block 4'),
        );
      }
      const root = options.isChecked
        ? toTree(message.fields, message.line)
        : judged(layouts.check(type, message), options, findings);
      return {
        type,
        line,
        root,
        possibleDuplicate: /\{PD[EM]:/.test(message.blocks['5'] ?? ''),
        remarks: () => remarksIn(message),
        envelope: headers
          ? { sender: { bic: headers.senderBic }, receiver: { bic: headers.receiverBic } }
          : {},
        errorAt: (part, code, text) => formalError(code, part.line, text, pathsIn(root).get(part)),
      };
    },

    prepare(type) {
      layouts.prepare(type);
    },

    shape: (type) => layouts.shape(type),

    seal(body, { type, message, envelope, fromHub }, writing) {
      const senderBic = bicOf(envelope.sender, 'sender', writing);
      const receiverBic = bicOf(envelope.receiver, 'receiver', writing);
      const headers = { type, senderBic, receiverBic };
      const time = message.createdAt?.padEnd(16, '0') ?? warsawTime(Date.now());
      return `${fromHub ? outputHeaders(headers, time) : inputHeaders(headers)}{4:\r\n${body}-}`;
    },

    markAsPossibleDuplicate,
  };
}
