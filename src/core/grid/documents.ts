import type { Day } from '../../basics/dates.ts';
import { dayOf, deliveryDay } from '../../basics/delivery.ts';
import type {
  AcknowledgementKind,
  Answer,
  CoupledExchange,
  GridDocument,
  GridReason,
  Interval,
  MarketOperator,
} from '../../messages/energy/grid.ts';
import { eve } from '../delivery/days.ts';
import { closeOf, type Scope } from './books.ts';
import { intervalOf } from './profiles.ts';

const MOST_REASONS = 50;

export type Received = GridDocument & Interval & { version: number; area?: string };

export const operatorsOf = (exchange: CoupledExchange): MarketOperator[] =>
  exchange.clearingHouse ? [exchange, exchange.clearingHouse] : [exchange];

/**
 * The operators of all exchanges. The hub's own exchange is included only if it is the `sender`, because it hears
 * nothing but the answers to its own documents.
 */
export const everyOperator = ({ settings }: Scope, sender?: string): MarketOperator[] =>
  settings.exchanges.filter(({ code, isOwn }) => !isOwn || code === sender).flatMap(operatorsOf);

export const exchangeOf = ({ settings }: Scope, sender: string): CoupledExchange | undefined =>
  settings.exchanges.find((exchange) => operatorsOf(exchange).some(({ code }) => code === sender));

/** One that is not known is answered under the code that it gave. */
export const operatorOf = (scope: Scope, code: string, { from }: GridDocument): MarketOperator =>
  everyOperator(scope, code).find((operator) => operator.code === code) ?? { code, eic: from };

export const dayOfDocument = ({ day, start }: Received): Day => day ?? dayOf(Date.parse(start));

export function faultsOfIdentity(scope: Scope, sender: string, document: Received): GridReason[] {
  const { eic, area } = scope.settings;
  const day = dayOfDocument(document);
  const { start, end } = intervalOf(deliveryDay(day));
  const checks: [holds: boolean, code: string, text: string][] = [
    [exchangeOf(scope, sender) !== undefined, 'A05', `${sender} takes no part in market coupling`],
    [
      document.from === operatorOf(scope, sender, document).eic,
      'A78',
      `${document.from} is not the EIC of ${sender}`,
    ],
    [document.to === eic, 'A53', `the receiver is ${eic}`],
    [(document.area ?? area) === area, 'A80', `the domain is ${area}`],
    [document.start === start && document.end === end, 'A04', `the day ${day} runs from ${start} to ${end}`],
  ];
  return checks.filter(([holds]) => !holds).map(([, code, text]) => ({ code, text: `Rule 1: ${text}.` }));
}

export function faultsOfTiming({ now }: Scope, day: Day, from: string, until: string): GridReason[] {
  const isOpen = now >= eve(day, from) && now < closeOf(day, until);
  return isOpen
    ? []
    : [{ code: 'A57', text: `It is taken from ${from} to ${until} on the day before ${day}.` }];
}

export function faultsOfVersion(version: number, accepted = 0): GridReason[] {
  return version > accepted ? [] : [{ code: 'A51', text: `The version must be above ${accepted}.` }];
}

/** What every answer has. The first reason is the verdict. */
export function answerTo(
  { settings }: Scope,
  recipient: MarketOperator,
  document: { day?: Day; ref?: string; wireId?: string; version: number },
  reasons: readonly GridReason[],
): Omit<Answer, 'ref'> {
  return {
    day: document.day,
    from: settings.eic,
    to: recipient.eic,
    relatedRef: document.ref,
    relatedWireId: document.wireId,
    relatedVersion: document.version || undefined,
    status: reasons[0]?.code ?? '',
    reason: reasons[1]?.code,
    reasons: reasons.slice(0, MOST_REASONS),
  };
}

export function acknowledge(
  scope: Scope,
  recipients: readonly MarketOperator[],
  kind: AcknowledgementKind,
  document: Received,
  faults: readonly GridReason[],
): void {
  const reasons = [{ code: faults.length > 0 ? 'A02' : 'A01' }, ...faults];
  for (const recipient of recipients)
    scope.send(recipient.code, { kind, ...answerTo(scope, recipient, document, reasons) });
}
