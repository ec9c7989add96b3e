import { InputError } from '../basics/errors.ts';
import { withoutDiacritics } from '../basics/text.ts';
import type { Format, Message } from '../messages/message.ts';
import type { SettlementTerms } from '../messages/settlement.ts';
import { firstOutsideCcsid870, isPlainAscii } from './encoding.ts';
import { MAX_MESSAGE_BYTES } from './limits.ts';
import type { Loss } from './mapping/codec.ts';
import { formatOfType, syntaxOfType } from './message-types.ts';
import { outlineOf } from './outline.ts';
import { split } from './split/splitter.ts';
import type { Translator, Written } from './translator.ts';

/** Why a message can be written whole in no format. */
export interface Unwritable {
  readonly fault: string;
}

export type Write = (message: Message, format: Format | 'native', losses: Loss[]) => Written;

/** The roomiest first. */
const FALLBACKS = ['iso20022', 'kdpw', 'iso15022'] as const;
const MOST_OUTLINES = 100_000;

const outlinesPassed = new WeakMap<Translator, Set<number>>();

/** The neutral form of a message that has been stored as text, if it has one. */
export function readWritten(translator: Translator, text: string | Uint8Array): Message | undefined {
  const [piece] = split(Buffer.from(text));
  const read = piece && translator.read(piece.content, { lenient: true });
  return read?.errors ? undefined : read?.message;
}

/** Text that came in another format may hold characters that KDPW does not take in ISO 20022. */
function inCharacterSet({ type, text }: Written): Written {
  if (formatOfType(type) !== 'iso20022' || isPlainAscii(text)) return { type, text };
  const plain = (character: string): string =>
    [character, withoutDiacritics(character)].find((each) => each && !firstOutsideCcsid870(each)) ?? '?';
  return { type, text: text.replace(/[^\0-~]/gu, plain) };
}

/** Checking every message would halve the hub's rate, so one whose outline has passed before is not checked again. */
function formalFault(translator: Translator, { type, text }: Written): string | undefined {
  if (syntaxOfType(type) === 'json' || text.length > MAX_MESSAGE_BYTES / 2) return undefined;
  const passed = outlinesPassed.get(translator) ?? new Set<number>();
  const outline = outlineOf(type, text);
  if (passed.has(outline)) return undefined;
  const [piece] = split(Buffer.from(text));
  const [error] = (piece && translator.read(piece.content).errors) ?? [];
  // X003 says only that the hub has no table to read this with.
  if (error && error.code !== 'X003') return `${type}: ${error.text}`;
  if (passed.size === MOST_OUTLINES) passed.clear();
  outlinesPassed.set(translator, passed.add(outline));
  return undefined;
}

/** It may leave out the very value that it rejects. */
const isRejection = (message: Message): boolean =>
  'statuses' in message && message.statuses.some(({ code }) => code === 'REJT');

function isRefusedByNetwork(translator: Translator, { text }: Written): boolean {
  const [piece] = split(Buffer.from(text));
  return piece !== undefined && translator.read(piece.content).warnings.some(({ rule }) => rule);
}

/** A rejection repeats the terms that were sent. If the network would refuse an MT for them, it goes without. */
function acceptable(
  translator: Translator,
  message: Message,
  format: Format | 'native',
  write: Write,
  losses: Loss[],
): Written {
  const written = write(message, format, losses);
  const repeatsFaults =
    format === 'iso15022' &&
    isRejection(message) &&
    'movement' in message &&
    isRefusedByNetwork(translator, written);
  return repeatsFaults ? write({ ...message, movement: undefined }, format, losses) : written;
}

/** An amount in kdpw XML has no sign. Where only cash moves, to deliver for minus 75 is to receive for 75. */
function withoutSign(message: Message & SettlementTerms): Message {
  const { quantity, amount, movement } = message;
  if (!amount?.value.startsWith('-') || (quantity?.units ?? quantity?.face) !== '0' || !movement)
    return message;
  const turned: SettlementTerms = {
    movement: movement === 'deliver' ? 'receive' : 'deliver',
    amount: { ...amount, value: amount.value.slice(1) },
    deliverer: message.receiver,
    receiver: message.deliverer,
    seller: message.buyer,
    buyer: message.seller,
  };
  return Object.assign({ ...message }, turned);
}

function attempt(
  translator: Translator,
  message: Message,
  format: Format | 'native',
  write: Write,
): Written | Unwritable {
  const losses: Loss[] = [];
  const stated = format === 'kdpw' ? withoutSign(message) : message;
  const written = inCharacterSet(acceptable(translator, stated, format, write, losses));
  const hole = losses.find(({ isNumber }) => isNumber);
  const fault =
    hole && !isRejection(message) ? `${written.type}: ${hole.text}.` : formalFault(translator, written);
  return fault === undefined ? written : { fault };
}

/**
 * Writes one of the hub's own messages so that it passes the hub's checks and lacks no number: in the wanted format if
 * it can, and else in another that has this kind of message.
 */
export function writeWhole(
  translator: Translator,
  message: Message,
  wanted: Format | 'native',
  write: Write,
): Written | Unwritable {
  const first = attempt(translator, message, wanted, write);
  if (!('fault' in first)) return first;
  for (const format of FALLBACKS) {
    if (format === wanted || translator.formatFor(message.kind, format) !== format) continue;
    try {
      const other = attempt(translator, message, format, write);
      if (!('fault' in other)) return other;
    } catch (error) {
      // That format needs a field which the message lacks.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return first;
}
