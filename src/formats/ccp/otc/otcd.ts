import {
  NOTIFICATIONS,
  type OtcNotification,
  type OtcRequest,
  type OtcResponse,
  type Payload,
  type Process,
} from '../../../messages/ccp/otc.ts';
import type { Envelope, Message } from '../../../messages/message.ts';
import type { Refuse, XmlType } from '../../native/native.ts';
import { child, type Part } from '../../part.ts';
import { element, textElement, XML_DECLARATION } from '../../xml/write.ts';

/** Each process with the type of its content, spelt as KDPW_CCP spells them. */
const PROCESSES: Readonly<Record<Process, string>> = {
  OnDemandTermination: 'onDemantTerminationRequest',
  OnDemandTerminationAcceptance: 'onDemandTerminationAcceptance',
  AccountMaintenance: 'accountMaintenanceRequest',
  HypoteticalPortfolio: 'hypoteticalPortfoliRequest',
  AuctionQuote: 'auctionQuoteRequest',
  ExecuteReport: 'executeReportRequest',
};

const CORRECTED = new Map([
  ['HypotheticalPortfolio', 'HypoteticalPortfolio'],
  ['hypotheticalPortfolioRequest', 'hypoteticalPortfoliRequest'],
  ['onDemandTerminationRequest', 'onDemantTerminationRequest'],
]);

/** The elements that hold others. Each is read as a list. */
const GROUPS = ['trade', 'row', 'balance', 'segments', 'lastError'];

const asPublished = (spelling = ''): string => CORRECTED.get(spelling) ?? spelling;
const textOf = (part: Part | undefined, ...names: string[]): string | undefined =>
  child(part, ...names)?.text.trim();

function payloadOf({ children }: Part): Payload {
  const payload: Payload = {};
  for (const part of children) {
    if (GROUPS.includes(part.name)) ((payload[part.name] ??= []) as Payload[]).push(payloadOf(part));
    else payload[part.name] = part.text.trim();
  }
  return payload;
}

/** In alphabetical order, as in the layouts that are known. */
function markupOf(payload: Payload): string {
  return Object.keys(payload)
    .sort()
    .map((name) => {
      const value = payload[name];
      return Array.isArray(value)
        ? value.map((each) => element(name, markupOf(each))).join('')
        : textElement(name, value?.toString());
    })
    .join('');
}

const contentsOf = (type: string | undefined, payload: Payload | undefined): string =>
  type && payload ? element('contents', `<content xsi:type="${type}">${markupOf(payload)}</content>`) : '';

const typeOf = (content: Part | undefined): string | undefined =>
  Object.entries(content?.attributes ?? {})
    .find(([name]) => name.endsWith(':type'))?.[1]
    .replace(/.*:/, '')
    .trim();

/** The header has chosen the type; the second schema has checked the content against the one that it declares. */
function contentAs(type: string, body: Part, refuse: Refuse): Payload {
  const content = child(body, 'MsgData', 'contents', 'content') ?? body;
  return asPublished(typeOf(content)) === type
    ? payloadOf(content)
    : refuse(content, 'X001', `The content must be of the type ${type}.`);
}

interface Layout<Each extends Message> {
  read(body: Part, refuse: Refuse): Omit<Each, 'kind' | 'ref' | 'createdAt'>;
  /** What stands in GnlInf before and after CreDtTm, and in MsgData. */
  write(message: Each): { before?: string; after?: string; data: string };
}

function otcdType<Each extends Message>(
  type: string,
  kind: Each['kind'],
  title: string,
  layout: Layout<Each>,
): XmlType {
  const current = `urn:kdpw:xsd:${type}`;
  return {
    type,
    kind,
    title,
    direction: kind === 'otc-request' ? 'in' : 'out',
    schema: `kdpw/${type}`,
    secondSchema: `kdpw/${type}.content`,
    reference: /[<:]SndrMsgRef>([ -%'-;=-~]{1,35})</,
    recognises: ({ namespace }) => namespace === current || namespace === `urn:std:kdpw:xsd:${type}`,
    normalise: (xml, namespace) => xml.replaceAll(namespace, current),
    read(root, refuse) {
      const body = root.children[0] ?? root;
      const head = {
        kind,
        ref: textOf(body, 'GnlInf', 'SndrMsgRef'),
        createdAt: textOf(body, 'GnlInf', 'CreDtTm', 'DtTm'),
      };
      const envelope = { sender: { code: root.attributes?.Sndr }, receiver: { code: root.attributes?.Rcvr } };
      return { message: { ...head, ...layout.read(body, refuse) } as Each, envelope };
    },
    write(message: Message, { sender, receiver }: Envelope) {
      const { before = '', after = '', data } = layout.write(message as Each);
      const created = element('CreDtTm', textElement('DtTm', message.createdAt));
      const header = `${textElement('SndrMsgRef', message.ref)}<FuncOfMsg>NEWM</FuncOfMsg>${before}${created}${after}`;
      const root = `<KDPWDocument Sndr="${sender?.code ?? ''}" Rcvr="${receiver?.code ?? ''}" xmlns="${current}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`;
      return `${XML_DECLARATION}${root}${element(type, element('GnlInf', header) + element('MsgData', data))}</KDPWDocument>`;
    },
  };
}

const request = otcdType<OtcRequest>(
  'otcd.rqi.001.01',
  'otc-request',
  'A request to the OTC clearing service',
  {
    read(body, refuse) {
      const process = asPublished(textOf(body, 'GnlInf', 'ProcessId')) as Process;
      return { process, content: contentAs(PROCESSES[process], body, refuse) as OtcRequest['content'] };
    },
    write: ({ process, content }) => ({
      before: textElement('ProcessId', process),
      data: contentsOf(PROCESSES[asPublished(process) as Process], content as Payload),
    }),
  },
);

const response = otcdType<OtcResponse>('otcd.rsi.001.01', 'otc-response', 'The result of an OTC request', {
  read(body) {
    const [error, content] = [
      child(body, 'MsgData', 'Errors', 'errors', 'error'),
      child(body, 'MsgData', 'Content', 'contents', 'content'),
    ];
    return {
      relatedRef: textOf(body, 'GnlInf', 'Lnk', 'RltdRef') ?? '',
      status: textOf(body, 'MsgData', 'Status') === 'COMP' ? 'COMP' : 'PERR',
      reason: textOf(error, 'id'),
      text: textOf(error, 'message'),
      contentType: typeOf(content),
      content: content && payloadOf(content),
    };
  },
  write({ relatedRef, status, reason, text, contentType, content }) {
    const error = reason ? `${textElement('id', reason)}${textElement('message', text)}<count>1</count>` : '';
    return {
      after: element('Lnk', textElement('RltdRef', relatedRef)),
      data:
        textElement('Status', status) +
        element('Errors', element('errors', element('error', error))) +
        element('Content', contentsOf(contentType, content)),
    };
  },
});

const notification = otcdType<OtcNotification>(
  'otcd.ntf.001.01',
  'otc-notification',
  'A notification of the OTC clearing service',
  {
    read(body, refuse) {
      const name = textOf(body, 'GnlInf', 'NtfTp') as OtcNotification['notification'];
      return {
        sequence: textOf(body, 'GnlInf', 'SeqNb') ?? '',
        notification: name,
        content: contentAs(NOTIFICATIONS[name], body, refuse),
      };
    },
    write: ({ sequence, notification: name, content }) => ({
      after: textElement('SeqNb', sequence) + textElement('NtfTp', name),
      data: contentsOf(NOTIFICATIONS[name], content),
    }),
  },
);

export const OTCD_TYPES: readonly XmlType[] = [request, response, notification];
