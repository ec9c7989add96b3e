import { type Day, parseInstant, warsawTime } from '../../../basics/dates.ts';
import { canonicalDecimal } from '../../../basics/decimal.ts';
import { dayOf, deliveryDay } from '../../../basics/delivery.ts';
import type {
  Notification,
  NotificationAccepted,
  NotificationRefused,
  ScheduleNotification,
  UnitSeries,
} from '../../../messages/energy/grid.ts';
import { element, textElement } from '../../xml/write.ts';
import type { Document } from './documents.ts';
import type { Element } from './reading.ts';

// ZUSE, PUSE and OZUSE are PSE's own, with no ENTSO-E document inside.

export const WIRE_NAMESPACE = 'http://www.pse.pl/osp';
/** The schema asks for a telephone number, and the hub has none. */
const NO_TELEPHONE = '-';

function writeDay(name: string, day: Day): string {
  const { start, end } = deliveryDay(day);
  return element(name, textElement('DTS', warsawTime(start)) + textElement('DTK', warsawTime(end)));
}

function readDay(period: Element): Day {
  const start = parseInstant(period.text('DTS')) ?? NaN;
  const end = parseInstant(period.text('DTK'));
  const whole = Number.isNaN(start) ? undefined : deliveryDay(dayOf(start));
  return whole?.start === start && whole.end === end
    ? dayOf(start)
    : period.refuse('The period must be one whole day in Warsaw.');
}

const writeUnit = ({ unit, operator, party, day }: Notification): string =>
  textElement('KJB', unit) +
  textElement('KO', operator) +
  textElement('KPOB', party) +
  textElement('IDOT', NO_TELEPHONE) +
  writeDay('DT', day);

const readUnit = (use: Element): Notification => ({
  ref: use.text('mRID'),
  unit: use.text('KJB'),
  operator: use.text('KO'),
  party: use.text('KPOB'),
  day: readDay(use.one('DT')),
});

function writeSchedules({ day, series }: { day: Day; series: readonly UnitSeries[] }): string {
  const written = series.map(({ unit, operator, status, quantities }, index) => {
    const points = quantities.map((quantity, at) =>
      element('T', textElement('P', String(at + 1)) + textElement('Q', quantity)),
    );
    const head =
      textElement('mRID', String(index + 1)) +
      textElement('KJB', unit) +
      textElement('KO', operator) +
      textElement('VS', status);
    return element(
      'TS',
      head + element('TSP', writeDay('DT', day) + textElement('R', 'PT15M') + points.join('')),
    );
  });
  return written.join('');
}

function readSchedules(use: Element): UnitSeries[] {
  const day = readDay(use.one('DT'));
  return use.all('TS').map((series) => {
    const period = series.one('TSP');
    if (readDay(period.one('DT')) !== day) period.refuse(`The schedule must be for ${day}.`);
    const points = period.all('T').sort((a, b) => Number(a.text('P')) - Number(b.text('P')));
    points
      .find((point, index) => Number(point.text('P')) !== index + 1)
      ?.refuse('The positions must count from 1, with none missing or repeated.');
    const quantities = points.map((point) => canonicalDecimal(point.text('Q')) ?? '0');
    return { unit: series.text('KJB'), operator: series.text('KO'), quantities, status: series.maybe('VS') };
  });
}

const writeRemarks = (remarks: readonly string[]): string =>
  remarks.map((remark) => element('K', textElement('TK', remark))).join('');
const writeReply = (reply: Notification & { relatedRef: string }): string =>
  textElement('mRID', reply.ref) +
  writeUnit(reply) +
  textElement('IIW', '1') +
  writeDay('VDT', reply.day) +
  textElement('rmRID', reply.relatedRef);
const readReply = (use: Element): Notification & { relatedRef: string; remarks: string[] } => ({
  ...readUnit(use),
  relatedRef: use.maybe('rmRID') ?? '',
  remarks: use.all('K').map((remark) => remark.text('TK')),
});

const USE = { root: 'USE', namespace: WIRE_NAMESPACE };

export const NOTIFICATION: Document<Omit<ScheduleNotification, 'kind'>> = {
  ...USE,
  read: (use) => ({ ...readUnit(use), version: Number(use.text('W')), series: readSchedules(use) }),
  write: (content) =>
    textElement('mRID', content.ref) +
    textElement('W', String(content.version)) +
    writeUnit(content) +
    writeSchedules(content),
};

export const ACCEPTANCE: Document<Omit<NotificationAccepted, 'kind'>> = {
  ...USE,
  read: (use) => ({ ...readReply(use), status: use.text('VS'), series: readSchedules(use) }),
  write: (content) =>
    writeReply(content) +
    textElement('VS', content.status) +
    writeRemarks(content.remarks) +
    writeSchedules(content),
};

export const REFUSAL: Document<Omit<NotificationRefused, 'kind'>> = {
  ...USE,
  read: (use) => ({ ...readReply(use), status: 'O', version: Number(use.text('W')) }),
  write: (content) =>
    writeReply(content) + textElement('W', String(content.version)) + writeRemarks(content.remarks),
};
