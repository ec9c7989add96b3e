import { formalError } from '../../messages/formal-error.ts';
import type { Party } from '../../messages/settlement.ts';
import { KDPW_CODECS } from '../codecs/kdpw.ts';
import { xmlBrackets } from '../codecs/xml.ts';
import type { Writing } from '../mapping/codec.ts';
import { Unreadable } from '../part.ts';
import type { Content } from '../split/piece.ts';
import { localName, markupAt } from '../xml/markup.ts';
import type { Schemas } from '../xml/schemas.ts';
import { element, XML_DECLARATION } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';
import type { Dialect } from './dialect.ts';
import { checkEncoding, errorInTree, glimpse, toSource, unknownType } from './xml-source.ts';

const NAMESPACE = /^urn:(std:)?kdpw:xsd:(.+)$/;
const REFERENCE = /[<:]SndrMsgRef>([ -%'-;=-~]{1,35})</;

function codeOf(party: Party | undefined, role: string, writing: Writing): string {
  if (party?.code) return party.code;
  const code = party?.bic?.slice(0, 4) ?? 'XXXX';
  writing.lose(
    'assumed',
    role,
    `${code} stands for the member code${party?.bic ? ` of ${party.bic}` : ''}; a market file would give it`,
  );
  return code;
}

export function kdpwDialect(
  schemas: Schemas,
  isKnown: (type: string) => boolean,
): Dialect<Extract<Content, { syntax: 'kdpw' }>> {
  return {
    format: 'kdpw',
    codecs: KDPW_CODECS,
    brackets: xmlBrackets,

    open({ document, encoding }, options, findings) {
      const { namespace, line, bytes } = document;
      const [, older, type = ''] = NAMESPACE.exec(namespace) ?? [];
      const name = localName(markupAt(bytes, markupAt(bytes, 0)?.end ?? 0)?.name ?? type);
      findings.ref = glimpse(bytes, REFERENCE);
      findings.type = type || undefined;
      if (name !== type && (isKnown(name) || isKnown(type))) {
        const text = `The element ${name} does not belong to the namespace "${namespace}".`;
        throw new Unreadable(formalError('X004', line, text, `/KDPWDocument/${name}`));
      }
      if (!isKnown(type)) throw unknownType(line, namespace);
      checkEncoding(encoding, line, options, findings);
      const current = older ? bytes.replaceAll(namespace, `urn:kdpw:xsd:${type}`) : bytes;
      const source = toSource({ ...document, bytes: current }, encoding);
      const tree = schemas.read(`kdpw/${type}`, source);
      return {
        type,
        line,
        root: tree.children[0] ?? tree,
        envelope: { sender: { code: tree.attributes?.Sndr }, receiver: { code: tree.attributes?.Rcvr } },
        errorAt: (part, code, text) =>
          errorInTree(source, tree, part, code, text) ?? formalError(code, line, text),
      };
    },

    prepare(type) {
      schemas.validator(`kdpw/${type}`);
    },

    shape: (type) => childShape(schemas.shape(`kdpw/${type}`, 'KDPWDocument'), type),

    seal(body, { type, envelope }, writing) {
      const [sender, receiver] = [
        codeOf(envelope.sender, 'sender', writing),
        codeOf(envelope.receiver, 'receiver', writing),
      ];
      const root = `<KDPWDocument Sndr="${sender}" Rcvr="${receiver}" xmlns="urn:kdpw:xsd:${type}">`;
      return `${XML_DECLARATION}${root}${element(type, body)}</KDPWDocument>`;
    },

    // The format has no place for the mark, so only the channel carries it.
    markAsPossibleDuplicate: (text) => text,
  };
}
