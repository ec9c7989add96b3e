import { parseInstant } from '../../basics/dates.ts';
import { BIC } from '../../basics/identifiers.ts';
import { memoised } from '../../basics/memo.ts';
import { describeCharacter } from '../../basics/text.ts';
import { type FormalCode, type FormalError, formalError } from '../../messages/formal-error.ts';
import type { Envelope } from '../../messages/message.ts';
import type { Party } from '../../messages/settlement.ts';
import { KDPW } from '../codecs/common.ts';
import { ISO20022_CODECS } from '../codecs/iso20022.ts';
import { xmlBrackets } from '../codecs/xml.ts';
import { countLines, firstOutsideCcsid870, isPlainAscii } from '../encoding.ts';
import { messageOfType } from '../iso20022/dictionary.ts';
import { HEADER } from '../iso20022/releases.ts';
import { ISO_NAMESPACE } from '../iso20022/xsd.ts';
import type { Writing } from '../mapping/codec.ts';
import { remembering } from '../mapping/repeats.ts';
import { child, type Part, take, Unreadable, unreadableFor } from '../part.ts';
import type { Content, Fragment } from '../split/piece.ts';
import { foreignMarkup } from '../xml/foreign.ts';
import type { Schemas, XmlSource } from '../xml/schemas.ts';
import { element, textElement, XML_DECLARATION } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';
import type { Dialect, Findings, ReadOptions } from './dialect.ts';
import { checkEncoding, errorInTree, glimpse, toSource, unknownType } from './xml-source.ts';

/** The header of KDPW's own messages. */
export const KDPW_HEADER = 'head.001.001.01';
/** KDPW keeps the header's identifier where it keeps an MT's reference (rights issues, section 3.1). */
const LONGEST_IDENTIFIER = 16;
const REFERENCE = /[<:](?:TxId|BizMsgIdr)>([ -%'-;=-~]{1,35})</;

interface Read {
  readonly source: XmlSource;
  readonly tree: Part;
}

const typeOf = ({ namespace }: Fragment): string =>
  /^urn:(?:iso:std:iso:20022:tech|swift):xsd:(.+)$/.exec(namespace)?.[1] ?? '';

function readCorrespondent(part: Part | undefined): Party | undefined {
  const id = child(part, 'OrgId', 'Id', 'OrgId') ?? child(part, 'FIId', 'FinInstnId');
  const member = id?.children.find(
    (other) =>
      other.name === 'Othr' &&
      (child(other, 'Issr')?.text ?? KDPW) === KDPW &&
      child(other, 'Id')?.text.length === 4,
  );
  const code = take(member, 'Id');
  const bic = take(id, 'AnyBIC') ?? take(id, 'BICFI');
  take(member, 'Issr');
  return part && { ...(code && { code }), ...(bic && { bic }) };
}

export function envelopeOfHeader(header: Part | undefined): Envelope {
  return { sender: readCorrespondent(child(header, 'Fr')), receiver: readCorrespondent(child(header, 'To')) };
}

export function correspondent(name: string, party: Party | undefined, writing: Writing): string {
  if (party?.code) {
    return `<${name}><OrgId><Id><OrgId><Othr>${textElement('Id', party.code)}<Issr>${KDPW}</Issr></Othr></OrgId></Id></OrgId></${name}>`;
  }
  if (!party?.bic)
    writing.lose('assumed', name === 'Fr' ? 'sender' : 'receiver', 'the source does not name one');
  const id =
    party?.bic && BIC.test(party.bic)
      ? textElement('BICFI', party.bic)
      : element('Othr', textElement('Id', party?.bic ?? 'UNKNOWN'));
  return `<${name}><FIId><FinInstnId>${id}</FinInstnId></FIId></${name}>`;
}

const writeSender = remembering((party: Party | undefined, writing) => correspondent('Fr', party, writing));
const writeReceiver = remembering((party: Party | undefined, writing) => correspondent('To', party, writing));

let latestCreation = { given: '', utc: '' };

function creationTime(given: string | undefined, writing: Writing): string {
  if (given === undefined)
    writing.lose('assumed', 'createdAt', 'the source has no time of creation, so it is now');
  if (given !== latestCreation.given) {
    const instant = (given === undefined ? undefined : parseInstant(given)) ?? Date.now();
    latestCreation = { given: given ?? '', utc: `${new Date(instant).toISOString().slice(0, 19)}Z` };
  }
  return latestCreation.utc;
}

function checkCharacters({ source, tree }: Read): void {
  const refuse = (character: string, at: (text: string) => FormalError | undefined): never => {
    const text = `${describeCharacter(character)} is not in CCSID 870 (Latin-2), the character set that KDPW takes.`;
    const line = source.line + countLines(source.xml.slice(0, source.xml.indexOf(character)));
    throw new Unreadable(at(text) ?? formalError('X006', line, text));
  };
  if (isPlainAscii(source.xml) && !source.xml.includes('&#')) return;
  const inSource = firstOutsideCcsid870(source.xml);
  const visit = (part: Part): void => {
    const character = firstOutsideCcsid870(part.text);
    if (character) refuse(character, (text) => errorInTree(source, tree, part, 'X006', text));
    part.children.forEach(visit);
  };
  visit(tree);
  if (inSource) refuse(inSource, () => undefined);
}

/** A fault in the header does not hide those in the document. */
function both<First, Second>(first: () => First, second: () => Second): [First, Second] {
  let result: First;
  try {
    result = first();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    try {
      second();
    } catch (other) {
      throw other instanceof Unreadable ? unreadableFor([...error.errors, ...other.errors]) : other;
    }
    throw error;
  }
  return [result, second()];
}

/** The wrapper that KDPW puts around a header and a document. */
export const inPayload = (content: string): string =>
  `<RequestPayload xmlns="kdpw:ISO20022BusinessMessage">${content}</RequestPayload>`;

/** Indented content comes with its own line ends. */
export function payloadOf(header: string, type: string, content: string, indented = false): string {
  const end = indented ? '\n' : '';
  const margin = indented ? '  ' : '';
  const document = `${margin}<Document xmlns="${ISO_NAMESPACE}${type}">${end}${content}${margin}</Document>${end}`;
  return XML_DECLARATION + inPayload(end + header + document) + end;
}

/** What stands around the header's elements and the content, in every message of a type that the tables write. */
const frameOf = memoised((type) => {
  const header = `<AppHdr xmlns="${ISO_NAMESPACE}${KDPW_HEADER}">|</AppHdr>`;
  const [opening = '', afterHeader = '', closing = ''] = payloadOf(header, type, '|').split('|');
  return { opening, afterHeader, closing };
});

const OWN_HEADER = /<AppHdr xmlns="[\w:]+:([\w.]+)">/;
const OWN_DOCUMENT = /<\/AppHdr>\s*<Document xmlns="[\w:]+:([\w.]+)">/;

/** The header and the document that `payloadOf` has put together, each with its type. */
export function partsOfPayload(text: string): { type: string; xml: string }[] | undefined {
  const header = OWN_HEADER.exec(text);
  const document = OWN_DOCUMENT.exec(text);
  if (!header || !document) return undefined;
  const end = document.index + '</AppHdr>'.length;
  return [
    { type: header[1] ?? '', xml: text.slice(header.index, end) },
    { type: document[1] ?? '', xml: text.slice(end, text.lastIndexOf('</RequestPayload>')) },
  ];
}

/** The header may be somebody else's, with a prefix and later elements. A signed one must stay as it is. */
function markAsPossibleDuplicate(text: string): string {
  const header = text.slice(0, text.search(/<\/([\w.-]+:)?AppHdr\s*>|$/) + 80);
  const next = /<([\w.-]+:)?(PssblDplct|Prty|Rltd)[\s>]|<\/([\w.-]+:)?AppHdr\s*>/.exec(header);
  if (!next || !/AppHdr\s*>/.test(header) || /[<:]Sgntr[\s>]/.test(header)) return text;
  const before = text.slice(0, next.index);
  const after = text.slice(next.index);
  if (next[2] === 'PssblDplct') return before + after.replace(/>[^<]*</, '>true<');
  const name = `${next[1] ?? next[3] ?? ''}PssblDplct`;
  return `${before}<${name}>true</${name}>${after}`;
}

export function iso20022Dialect(
  schemas: Schemas,
  versionsOf: (message: string) => readonly string[],
): Dialect<Extract<Content, { syntax: 'iso20022' }>> {
  /** Version 1.0.0 left open the parts that it did not read, and what it took is still taken, with warnings. */
  function validated(type: string, source: XmlSource, options: ReadOptions, findings: Findings): Part {
    try {
      return schemas.read(`iso20022/${type}`, source);
    } catch (error) {
      const profile = `iso20022/tolerated/${type}`;
      const isTolerated =
        !options.strictSchema && schemas.has(profile) && schemas.validator(profile)(source.xml).length === 0;
      if (!(error instanceof Unreadable) || !isTolerated) throw error;
      findings.warnings.push(...error.errors);
      return schemas.read(profile, source);
    }
  }

  function requireKnown(fragment: Fragment, message = messageOfType(typeOf(fragment))): void {
    const versions = versionsOf(message);
    const type = typeOf(fragment);
    const hasSchema = (): boolean =>
      /^[a-z]{4}(\.\d+){3}$/.test(type) && type.startsWith(message) && schemas.has(`iso20022/${type}`);
    if (!versions.includes(type) && !hasSchema())
      throw unknownType(fragment.line, fragment.namespace, versions);
  }

  function read(fragment: Fragment, encoding: string, options: ReadOptions, findings: Findings): Read {
    const type = typeOf(fragment);
    const namespace = schemas.namespaceOf(`iso20022/${type}`) ?? ISO_NAMESPACE + type;
    const bytes =
      fragment.namespace === namespace
        ? fragment.bytes
        : fragment.bytes.replaceAll(fragment.namespace, namespace);
    const source = toSource({ ...fragment, bytes }, encoding);
    const tree = validated(type, source, options, findings);
    if (options.strictSchema && !options.lenient)
      (findings.unchecked ??= []).push(...schemas.uncheckedIn(`iso20022/${type}`, tree));
    return { source, tree };
  }

  return {
    format: 'iso20022',
    codecs: ISO20022_CODECS,
    brackets: xmlBrackets,

    open({ header, document, encoding }, options, findings) {
      const type = typeOf(document);
      const { line } = header ?? document;
      findings.type = type || undefined;
      findings.ref = glimpse(document.bytes, REFERENCE) ?? glimpse(header?.bytes ?? '', REFERENCE);
      requireKnown(document);
      if (header) requireKnown(header, HEADER);
      checkEncoding(encoding, line, options, findings);
      // KDPW's character set does not bind a message that only a user's schema knows.
      const isKdpws = !options.lenient && versionsOf(messageOfType(type)).includes(type);
      const checked = (fragment: Fragment): Read => {
        const result = read(fragment, encoding, options, findings);
        if (isKdpws) checkCharacters(result);
        return result;
      };
      const [head, body] = both(
        () => header && checked(header),
        () => checked(document),
      );
      const parts = head ? [head, body] : [body];
      const errorAt = (part: Part, code: FormalCode, text: string): FormalError =>
        parts.map(({ source, tree }) => errorInTree(source, tree, part, code, text)).find(Boolean) ??
        formalError(code, line, text);
      const definition = child(head?.tree, 'MsgDefIdr');
      if (definition && take(head?.tree, 'MsgDefIdr')?.trim() !== type) {
        throw new Unreadable(
          errorAt(
            definition,
            'X004',
            `The header announces ${definition.text}, but the document is ${type}.`,
          ),
        );
      }
      const identifier = child(head?.tree, 'BizMsgIdr');
      if (isKdpws && identifier && identifier.text.trim().length > LONGEST_IDENTIFIER) {
        const error = errorAt(
          identifier,
          'X001',
          `KDPW takes a BizMsgIdr of at most ${LONGEST_IDENTIFIER} characters.`,
        );
        if (options.strictLimits) throw new Unreadable(error);
        findings.warnings.push(error);
      }
      const business = body.tree.children[0] ?? body.tree;
      return {
        type,
        line,
        errorAt,
        possibleDuplicate: ['true', '1'].includes(take(head?.tree, 'PssblDplct')?.trim() ?? ''),
        header: header && head && { type: typeOf(header), tree: head.tree },
        foreignMarkup: () => foreignMarkup(body.source.xml, body.tree),
        root: head ? { ...business, children: [...business.children, head.tree] } : business,
        envelope: envelopeOfHeader(head?.tree),
      };
    },

    prepare(type) {
      for (const schema of [KDPW_HEADER, type]) schemas.validator(`iso20022/${schema}`);
    },

    shape: (type, { root = '' }) => childShape(schemas.shape(`iso20022/${type}`, 'Document'), root),

    seal(body, { type, layout, message, envelope }, writing) {
      const { opening, afterHeader, closing } = frameOf(type);
      const header =
        writeSender(envelope.sender, writing) +
        writeReceiver(envelope.receiver, writing) +
        textElement('BizMsgIdr', message.ref) +
        element('MsgDefIdr', type) +
        element('CreDt', creationTime(message.createdAt, writing)) +
        textElement('CpyDplct', message.copy);
      return opening + header + afterHeader + element(layout.root ?? '', body) + closing;
    },

    markAsPossibleDuplicate,
  };
}
