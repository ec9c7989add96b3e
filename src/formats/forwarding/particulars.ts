import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import type * as FastXmlParser from 'fast-xml-parser';
import { type FormalError, formalError } from '../../messages/formal-error.ts';
import { isAboutRequest, type Particulars } from '../../messages/forwarding.ts';
import { firstIsinIn, gistOf } from '../../messages/gist.ts';
import type { Envelope, Format } from '../../messages/message.ts';
import type { SettlementTerms } from '../../messages/settlement.ts';
import type { ReadOptions } from '../dialects/dialect.ts';
import { envelopeOfHeader } from '../dialects/iso20022.ts';
import { toSource } from '../dialects/xml-source.ts';
import { readHeaders } from '../fin/headers.ts';
import { readFin } from '../fin/reader.ts';
import { NO_REFERENCE } from '../mapping/mapping.ts';
import { Unreadable } from '../part.ts';
import type { Content, Fragment } from '../split/piece.ts';
import type { ReadMessage, Translator, UnreadMessage } from '../translator.ts';
import { readTree } from '../xml/tree.ts';
import type { Fact, Found } from './places.ts';
import { textOfContent } from './standalone.ts';

// eslint-disable-next-line @typescript-eslint/no-deprecated -- its successor is a package of its own
const { XMLValidator } = createRequire(import.meta.url)('fast-xml-parser') as typeof FastXmlParser;

/** In bytes. No standard has a longer reference or account. */
const LONGEST_VALUE = 140;
/** A type becomes a part of file names and headers. */
const PLAIN_TYPE = /^[A-Za-z0-9][\w.-]{0,59}$/;
const RESEND_MARK = /\{PD[EM]:|PssblDplct>\s*(true|1)\s*<|CpyDplct>\s*(DUPL|CODU)\s*</;
// eslint-disable-next-line no-control-regex -- neither XML nor FIN allows these
const CONTROL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f]/;

function formatOf({ syntax }: Content): Format | undefined {
  if (syntax === 'fin') return 'iso15022';
  return syntax === 'kdpw' || syntax === 'iso20022' ? syntax : undefined;
}

/** Without a schema, all that can be asked of XML is that it is well-formed. */
function wellFormed(fragment: Fragment, encoding: string): string {
  const { xml, line } = toSource(fragment, encoding);
  const verdict = XMLValidator.validate(xml);
  if (verdict === true) return xml;
  const text = `The XML is not well-formed: ${verdict.err.msg}`;
  throw new Unreadable(formalError('X007', line + verdict.err.line - 1, text));
}

function envelopeOfUnknown(translator: Translator, content: Content, text: string): Envelope {
  if (content.syntax === 'fin') {
    const { senderBic, receiverBic } = readHeaders(readFin(text, content.line));
    return { sender: { bic: senderBic }, receiver: { bic: receiverBic } };
  }
  if (!('document' in content)) return {};
  const document = wellFormed(content.document, content.encoding);
  if (content.syntax === 'kdpw') return translator.kdpwDocument.envelopeOf(readTree(document));
  const header = content.syntax === 'iso20022' ? content.header : undefined;
  return header ? envelopeOfHeader(readTree(wellFormed(header, content.encoding))) : {};
}

/** What the hub's own institutions would refuse may still be right for its receiver, who has other rules. */
function requireForwardable(translator: Translator, content: Content, options: ReadOptions): void {
  const formal = { ...options, lenient: !options.strictSchema };
  const { errors } = translator.examine(content, formal, () => ({ errors: undefined }));
  if (errors && errors[0].code !== 'X003') throw new Unreadable(errors[0]);
}

function bodyOf(content: Content, text: string): string {
  if ('document' in content) return content.document.bytes;
  return content.syntax === 'fin' ? text.slice(text.indexOf('{4:'), text.lastIndexOf('-}')) : text;
}

function particularsIn(
  found: readonly Found[],
  read: ReadMessage | UnreadMessage,
): Omit<Particulars, 'type' | 'envelope' | 'digest' | 'isMarkedAsResent'> {
  const all = (...facts: Fact[]): string[] => {
    const ranked = found.filter(({ fact }) => facts.includes(fact)).sort((a, b) => a.rank - b.rank);
    const values = new Set(ranked.map(({ value }) => value));
    return [...values].filter((value) => value !== NO_REFERENCE && Buffer.byteLength(value) <= LONGEST_VALUE);
  };
  const message = read.errors || read.message.kind === 'other' ? undefined : read.message;
  // The status of a request that had no reference of its own is placed by the instruction that it names.
  const { instructionRef } = (isAboutRequest(message?.kind) ? message : {}) as { instructionRef?: string };
  const instructions = all('follows', 'mentions').filter((ref) => ref === instructionRef);
  const answers = [...new Set([...all('answers'), ...instructions])];
  const terms = (message ?? {}) as SettlementTerms;
  return {
    kind: message?.kind,
    ref: all('ref')[0] ?? (found.length === 0 ? read.ref : undefined),
    // A new instruction names another only to be linked to it.
    follows: message?.kind === 'settlement-instruction' ? [] : all('follows'),
    answers,
    mentions: [...new Set([...answers, ...all('follows', 'answers', 'mentions')])],
    isin: firstIsinIn(message) ?? /\b[A-Z]{2}[A-Z0-9]{9}\d\b/.exec(all('isin')[0] ?? '')?.[0],
    placeOfSettlement: terms.placeOfSettlement?.bic ?? all('placeOfSettlement')[0],
    currency:
      terms.amount?.currency ??
      all('currency').flatMap((value) => /^[A-Z]{3}$|[A-Z]{3}(?=\d+,)/.exec(value) ?? [])[0],
    account: terms.account?.trim() ?? all('account')[0],
    gist: message && gistOf(message),
  };
}

/** Returns the formal error instead, if the message is not fit to be passed on. `read` is the rules' reading of it. */
export function particularsOf(
  translator: Translator,
  content: Content,
  options: ReadOptions,
  read: ReadMessage | UnreadMessage,
): Particulars | FormalError {
  const type = read.type ?? (content.syntax === 'xml' ? content.name : '');
  if (read.errors && (!PLAIN_TYPE.test(type) || content.syntax === 'json')) return read.errors[0];
  try {
    if (read.errors) requireForwardable(translator, content, options);
    const text = textOfContent(content);
    if (CONTROL_CHARACTER.test(text))
      return formalError(
        'X006',
        read.line,
        'The message holds a control character, which neither XML nor FIN allows.',
      );
    const envelope = read.errors ? envelopeOfUnknown(translator, content, text) : read.envelope;
    const format = formatOf(content);
    return {
      type,
      envelope,
      ...particularsIn(format ? translator.places.find(text, format) : [], read),
      digest: hash('sha256', bodyOf(content, text), 'base64url'),
      isMarkedAsResent: RESEND_MARK.test(text),
    };
  } catch (error) {
    if (error instanceof Unreadable) return error.errors[0];
    throw error;
  }
}
