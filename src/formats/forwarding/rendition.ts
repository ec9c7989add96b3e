// A forwarded message as one recipient gets it: in its format, and with the references that it knows.
import type { Directory } from '../../messages/directory.ts';
import { type FormalError, formalError } from '../../messages/formal-error.ts';
import type { Particulars, Route, ToForward } from '../../messages/forwarding.ts';
import type { Envelope, Format } from '../../messages/message.ts';
import { isExternal, type Participant } from '../../messages/reference.ts';
import type { Party } from '../../messages/settlement.ts';
import { conversionFor, convertOne } from '../convert.ts';
import { messageOfType } from '../iso20022/dictionary.ts';
import { isMaterial, type Loss } from '../mapping/codec.ts';
import { formatOfType } from '../message-types.ts';
import { split } from '../split/splitter.ts';
import { PageNumbers } from '../pages/numbering.ts';
import type { Translator } from '../translator.ts';
import type { Found } from './places.ts';
import { textOfContent } from './standalone.ts';

const FITTING: Readonly<Record<Format, RegExp>> = {
  iso15022: /^(?!\/)(?!.*\/\/)(?!.*\/$)[A-Za-z0-9/\-?:().,'+ ]{1,16}$/,
  iso20022: /^.{1,35}$/u,
  kdpw: /^.{1,16}$/u,
};

export const fitsFormat = (ref: string, format: Format): boolean => FITTING[format].test(ref);

export interface Exchanges {
  /** In place of the message's own reference. */
  readonly ref: string | undefined;
  /** The sender's references, with those that the hub gave the recipient for them. */
  readonly given: ReadonlyMap<string, string>;
  /** References that the hub gave the sender, with the recipient's own. */
  readonly restored: ReadonlyMap<string, string>;
}

export const NO_EXCHANGES: Exchanges = { ref: undefined, given: new Map(), restored: new Map() };

export const changesNothing = ({ ref, given, restored }: Exchanges): boolean =>
  ref === undefined && given.size + restored.size === 0;

export interface Leg {
  readonly sender: string;
  readonly recipient: Participant;
  readonly exchanges: Exchanges;
  /** Numbers the pages of statements that pass between these two. */
  readonly pageNumbers?: PageNumbers;
}

export interface Rendition {
  readonly type: string;
  /** Several, where a statement had to be cut into pages. */
  readonly texts: readonly string[];
  readonly losses: readonly Loss[];
}

/** The format into which the message must be translated, or undefined if the recipient takes it as it is. */
export function targetFormat(
  translator: Translator,
  { type, kind }: Particulars,
  recipient: Participant,
): Format | undefined {
  const own = formatOfType(type);
  // If a member's own format has no such message, it gets another format, as it does from the institutions.
  const mayDiffer = kind && (!isExternal(recipient) || recipient.format === 'kdpw');
  const wanted = mayDiffer ? translator.formatFor(kind, recipient.format) : recipient.format;
  if (!own || wanted === 'native') return undefined;
  if (wanted !== own) return wanted;
  const release = recipient.release ?? (isExternal(recipient) ? undefined : 'kdpw');
  if (own !== 'iso20022' || !release || !translator.whole.dictionary.versions.has(type)) return undefined;
  return (translator.targetFor(messageOfType(type), { release })?.type ?? type) === type ? undefined : own;
}

/** A receiver that the hub does not know is kept, for an outside party that is itself a network. */
function envelopeFor({ receiver }: Envelope, { sender, recipient }: Leg, directory: Directory): Envelope {
  // Member codes are the hub's own, and mean nothing outside unless the format is KDPW's.
  const named = (party: Party): Party =>
    isExternal(recipient) && recipient.format !== 'kdpw' ? { ...party, code: undefined } : party;
  const isBeyond = isExternal(recipient) && receiver?.bic && !directory.identify(receiver);
  return {
    sender: named(directory.party(sender)),
    receiver: named(isBeyond ? receiver : directory.party(recipient.code)),
  };
}

const isCitation = ({ fact }: Found): boolean =>
  fact === 'follows' || fact === 'answers' || fact === 'mentions';

function withGiven(
  translator: Translator,
  { text, particulars }: ToForward,
  { ref, given }: Exchanges,
): string {
  const format = formatOfType(particulars.type);
  if (!format || (ref === undefined && given.size === 0)) return text;
  return translator.places.exchange(text, format, (found) => {
    if (found.fact === 'ref') return found.value === particulars.ref ? ref : undefined;
    return isCitation(found) ? given.get(found.value) : undefined;
  });
}

/** An original may be too long for the source's format, so it is put back after the translation. */
function withRestored(translator: Translator, rendition: Rendition, { restored }: Exchanges): Rendition {
  const format = formatOfType(rendition.type);
  if (!format || restored.size === 0) return rendition;
  const misfits = [...restored].filter(([, original]) => !fitsFormat(original, format));
  const restore = (found: Found): string | undefined => {
    const original = isCitation(found) ? restored.get(found.value) : undefined;
    return original !== undefined && fitsFormat(original, format) ? original : undefined;
  };
  const unrestored = misfits.map(([given, original]): Loss => ({
    kind: 'changed',
    field: 'relatedRef',
    text: `${original} does not fit ${rendition.type}, so the hub's reference ${given} is sent instead`,
  }));
  return {
    type: rendition.type,
    texts: rendition.texts.map((text) => translator.places.exchange(text, format, restore)),
    losses: [...rendition.losses, ...unrestored],
  };
}

export function render(
  translator: Translator,
  directory: Directory,
  message: ToForward,
  leg: Leg,
): Rendition | FormalError {
  const { particulars } = message;
  const { recipient, exchanges } = leg;
  const text = withGiven(translator, message, exchanges);
  const to = targetFormat(translator, particulars, recipient);
  const [piece] = to ? split(Buffer.from(text)) : [];
  if (!to || !piece)
    return withRestored(translator, { type: particulars.type, texts: [text], losses: [] }, exchanges);
  const conversion = conversionFor(translator, directory, { to, release: recipient.release });
  const { type, body, losses, errors } = convertOne(piece.content, {
    ...conversion,
    isChecked: true,
    isCompact: true,
    pageNumbers: leg.pageNumbers ?? conversion.pageNumbers,
    envelope: envelopeFor(particulars.envelope, leg, directory),
  });
  if (type === undefined || body === undefined) {
    const why = `The ${particulars.type} cannot be translated into ${to}, the format of ${recipient.code}.`;
    return formalError('X100', errors[0]?.line ?? 1, `${why} ${errors[0]?.text ?? ''}`, errors[0]?.path);
  }
  const pages = body.includes('$\r\n') ? [...split(Buffer.from(body))] : [];
  const texts = pages.length > 1 ? pages.map(({ content }) => textOfContent(content)) : [body];
  return withRestored(translator, { type, texts, losses }, exchanges);
}

/** A message to translate with its references as they are. */
export interface Translating {
  readonly message: ToForward;
  readonly sender: string;
  readonly recipient: string;
}

/**
 * Translates ahead of the forwarder, on a reader thread. Returns undefined if the forwarder must do it itself: when the
 * result has pages, which are numbered in order, and when the translation fails.
 */
export function renderOutOfTurn(
  translator: Translator,
  directory: Directory,
  { message, sender, recipient: code }: Translating,
): Rendition | undefined {
  const recipient = directory.participants.get(code);
  const pageNumbers = new PageNumbers();
  try {
    const result =
      recipient &&
      render(translator, directory, message, { sender, recipient, exchanges: NO_EXCHANGES, pageNumbers });
    return !result || 'code' in result || pageNumbers.hasMetPages ? undefined : result;
  } catch {
    return undefined;
  }
}

/** The error for a translation that loses something on a route that allows no loss. */
export function refusalOfLosses(
  { name, onLoss }: Route,
  { type, losses }: Rendition,
): FormalError | undefined {
  const [first, ...others] = onLoss === 'refuse' ? losses.filter(isMaterial) : [];
  if (!first) return undefined;
  const more = others.length > 0 ? `, and ${others.length} more` : '';
  const text = `The route ${name} allows no loss, but translating the message to ${type} would affect ${first.field} (${first.kind})${more}.`;
  return formalError('X100', 1, text, first.field);
}
