import type { Day } from '../../../basics/dates.ts';
import type { Envelope, Message, MessageKind } from '../../../messages/message.ts';
import type { XmlType } from '../../native/native.ts';
import { element, textElement, XML_DECLARATION } from '../../xml/write.ts';
import { ACCEPTANCE, NOTIFICATION, REFUSAL, WIRE_NAMESPACE } from './contracts.ts';
import {
  ACKNOWLEDGEMENT,
  ANOMALY,
  CONFIRMATION,
  type Document,
  PROBLEM,
  PUBLICATION,
  SCHEDULE,
} from './documents.ts';
import { utcSecond } from './entsoe.ts';
import { Element } from './reading.ts';

type ContentOf<Kind extends MessageKind> = Omit<Extract<Message, { kind: Kind }>, 'kind'>;

interface Headed {
  ref: string;
  createdAt?: string;
  day?: Day;
  unit?: string;
  from?: string;
  relatedWireId?: string;
}

const CODE = /<(?:[\w.-]+:)?kod_kom(?:\s[^>]*)?>\s*(\w+)/;

const writeDocument = <Content>(document: Document<Content>, content: Content): string =>
  `<${document.root} xmlns="${document.namespace}">${document.write(content)}</${document.root}>`;

function writeHeader(
  type: string,
  { ref, createdAt, day, unit, from, relatedWireId }: Headed,
  { sender }: Envelope,
): string {
  const serial = ref.replace(/\D/g, '').slice(-10).padStart(10, '0');
  const fields = {
    kod_kom: type,
    data: day,
    kod_obiektu: unit ?? from,
    data_utworzenia: utcSecond(createdAt),
    wersja: 'WIRE 14.0',
    id: `${sender?.code ?? 'HUB'}_${type}_${serial}`,
    ref_id: relatedWireId,
  };
  return element(
    'Naglowek',
    Object.entries(fields)
      .map(([name, value]) => textElement(name, value))
      .join(''),
  );
}

/** A message of WIRE: a header, and one document. */
function wire<Kind extends MessageKind>(
  type: string,
  kind: Kind,
  direction: 'in' | 'out',
  title: string,
  document: Document<ContentOf<Kind>>,
): XmlType {
  return {
    type,
    kind,
    direction,
    title,
    schema: 'wire/komunikat',
    recognises: ({ name, namespace, xml }) =>
      name === 'Komunikat' && namespace === WIRE_NAMESPACE && CODE.exec(withoutComments(xml))?.[1] === type,
    read(part, refuse) {
      const root = new Element(part, refuse);
      const header = root.one('Naglowek');
      const content: Partial<Headed> = document.read(root.one('Tresc').one(document.root));
      const day = header.text('data').slice(0, 10);
      if ((content.day ?? day) !== day)
        header.one('data').refuse(`The document is for ${content.day ?? ''}.`);
      if (content.unit && content.unit !== header.text('kod_obiektu'))
        header.one('kod_obiektu').refuse(`The document is for ${content.unit}.`);
      const fields = {
        createdAt: header.text('data_utworzenia'),
        day,
        wireId: header.text('id'),
        relatedWireId: header.maybe('ref_id'),
      };
      return { message: { ...fields, ...content, kind } as Message, envelope: {} };
    },
    write(message, envelope) {
      const body = element('Tresc', writeDocument(document, message as unknown as ContentOf<Kind>));
      return `${XML_DECLARATION}<Komunikat xmlns="${WIRE_NAMESPACE}">${writeHeader(type, message, envelope)}${body}</Komunikat>`;
    },
  };
}

const withoutComments = (xml: string): string =>
  xml
    .split('<!--')
    .map((piece, index) => (index === 0 ? piece : piece.slice(piece.indexOf('-->') + 3)))
    .join('');

/** An ENTSO-E document by itself, in any version of its namespace. */
function bare<Kind extends MessageKind>(
  schema: string,
  kind: Kind,
  direction: 'in' | 'out',
  title: string,
  document: Document<ContentOf<Kind>>,
): XmlType {
  const family = (namespace: string): string => namespace.replace(/(:\d+){2}$/, '');
  return {
    type: document.root,
    kind,
    direction,
    title,
    schema,
    recognises: ({ name, namespace }) =>
      name === document.root && family(namespace) === family(document.namespace),
    normalise: (xml, namespace) => xml.replaceAll(namespace, document.namespace),
    read: (part, refuse) => ({
      message: { ...document.read(new Element(part, refuse)), kind } as unknown as Message,
      envelope: {},
    }),
    write: (message) => XML_DECLARATION + writeDocument(document, message as unknown as ContentOf<Kind>),
  };
}

export const WIRE_TYPES: readonly XmlType[] = [
  wire('ZWMC', 'coupling-results', 'in', 'Results of day-ahead market coupling', SCHEDULE),
  wire('PWMC', 'results-accepted', 'out', 'The results are accepted', ACKNOWLEDGEMENT),
  wire('OWMC', 'results-refused', 'out', 'The results are refused', ACKNOWLEDGEMENT),
  wire('POWMC', 'results-confirmation', 'out', 'The accepted results', CONFIRMATION),
  wire('AWMC', 'results-verdict', 'in', "The coupled operators' verdict on the results", PROBLEM),
  wire('PAWMC', 'verdict-receipt', 'out', 'Receipt of a verdict', ACKNOWLEDGEMENT),
  wire('ZGMC', 'coupling-schedule', 'in', "An exchange's coupling schedule", SCHEDULE),
  wire('PGMC', 'schedule-accepted', 'out', 'The schedule is taken for agreement', ACKNOWLEDGEMENT),
  wire('OGMC', 'schedule-refused', 'out', 'The schedule is refused', ACKNOWLEDGEMENT),
  wire('IGMC', 'schedule-anomaly', 'out', 'The foreign operator has other figures', ANOMALY),
  wire('UGMC', 'schedule-agreement', 'out', 'The agreed schedule, preliminary or final', CONFIRMATION),
  wire('ZUSE', 'schedule-notification', 'in', "A unit's contracts for a day", NOTIFICATION),
  wire('PUSE', 'notification-accepted', 'out', 'The contracts as accepted', ACCEPTANCE),
  wire('OZUSE', 'notification-refused', 'out', 'The contracts are refused', REFUSAL),
  bare('wire/publication', 'price-document', 'in', 'GCE: the prices of the coupled areas', PUBLICATION),
  bare('wire/acknowledgement', 'document-receipt', 'out', 'The answer to prices', ACKNOWLEDGEMENT),
];
