import { parseInstant } from '../../basics/dates.ts';
import { BIC } from '../../basics/identifiers.ts';
import { describeCharacter } from '../../basics/text.ts';
import { type FormalCode, type FormalError, formalError } from '../../messages/formal-error.ts';
import type { Party } from '../../messages/settlement.ts';
import { KDPW } from '../codecs/common.ts';
import { ISO20022_CODECS } from '../codecs/iso20022.ts';
import { xmlBrackets } from '../codecs/xml.ts';
import { countLines, firstOutsideCcsid870 } from '../encoding.ts';
import type { Writing } from '../mapping/codec.ts';
import { child, type Part, take, Unreadable } from '../part.ts';
import type { Content, Fragment } from '../split/piece.ts';
import type { Schemas, XmlSource } from '../xml/schemas.ts';
import { element, textElement, XML_DECLARATION } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';
import type { Dialect } from './dialect.ts';
import { checkEncoding, errorInTree, glimpse, toSource, unknownType } from './xml-source.ts';

const NAMESPACE = 'urn:iso:std:iso:20022:tech:xsd:';
const HEADERS = ['head.001.001.01', 'head.001.001.02'];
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
  const [code, bic] = [take(member, 'Id'), take(id, 'AnyBIC') ?? take(id, 'BICFI')];
  take(member, 'Issr');
  return part && { ...(code && { code }), ...(bic && { bic }) };
}

function correspondent(name: string, party: Party | undefined, writing: Writing): string {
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
  if (!/[^\0-~]|&#/.test(source.xml)) return;
  const inSource = firstOutsideCcsid870(source.xml);
  const visit = (part: Part): void => {
    const character = firstOutsideCcsid870(part.text);
    if (character) refuse(character, (text) => errorInTree(source, tree, part, 'X006', text));
    part.children.forEach(visit);
  };
  visit(tree);
  if (inSource) refuse(inSource, () => undefined);
}

export function iso20022Dialect(
  schemas: Schemas,
  isKnown: (type: string) => boolean,
): Dialect<Extract<Content, { syntax: 'iso20022' }>> {
  function read(fragment: Fragment, encoding: string): Read {
    const type = typeOf(fragment);
    const bytes = fragment.namespace.startsWith(NAMESPACE)
      ? fragment.bytes
      : fragment.bytes.replaceAll(fragment.namespace, NAMESPACE + type);
    const source = toSource({ ...fragment, bytes }, encoding);
    return { source, tree: schemas.read(`iso20022/${type}`, source) };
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
      if (!isKnown(type)) throw unknownType(document.line, document.namespace);
      if (header && !HEADERS.includes(typeOf(header))) throw unknownType(line, header.namespace);
      checkEncoding(encoding, line, options, findings);
      const [head, body] = [header && read(header, encoding), read(document, encoding)];
      const parts = head ? [head, body] : [body];
      if (!options.lenient) parts.forEach(checkCharacters);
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
      const business = body.tree.children[0] ?? body.tree;
      return {
        type,
        line,
        errorAt,
        root: head ? { ...business, children: [...business.children, head.tree] } : business,
        envelope: {
          sender: readCorrespondent(child(head?.tree, 'Fr')),
          receiver: readCorrespondent(child(head?.tree, 'To')),
        },
      };
    },

    prepare(type) {
      for (const schema of [...HEADERS, type]) schemas.validator(`iso20022/${schema}`);
    },

    shape: (type, { root = '' }) => childShape(schemas.shape(`iso20022/${type}`, 'Document'), root),

    seal(body, { type, layout, message, envelope }, writing) {
      const header =
        correspondent('Fr', envelope.sender, writing) +
        correspondent('To', envelope.receiver, writing) +
        `${textElement('BizMsgIdr', message.ref)}<MsgDefIdr>${type}</MsgDefIdr><CreDt>${creationTime(message.createdAt, writing)}</CreDt>` +
        textElement('CpyDplct', message.copy);
      return (
        `${XML_DECLARATION}<RequestPayload xmlns="kdpw:ISO20022BusinessMessage">` +
        `<AppHdr xmlns="${NAMESPACE}head.001.001.01">${header}</AppHdr>` +
        `<Document xmlns="${NAMESPACE}${type}">${element(layout.root ?? '', body)}</Document></RequestPayload>`
      );
    },

    markAsPossibleDuplicate: (text) => text.replace('</AppHdr>', '<PssblDplct>true</PssblDplct></AppHdr>'),
  };
}
