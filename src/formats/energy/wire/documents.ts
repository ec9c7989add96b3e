import type {
  Answer,
  Confirmation,
  GridReason,
  PriceDocument,
  Report,
  ResultsVerdict,
  Submission,
} from '../../../messages/energy/grid.ts';
import { element, textElement } from '../../xml/write.ts';
import {
  eicElement,
  readHead,
  readInterval,
  readReasons,
  readSeries,
  utcSecond,
  writeCreated,
  writeInterval,
  writeParties,
  writePeriod,
  writeReasons,
  writeSeries,
} from './entsoe.ts';
import type { Element } from './reading.ts';

/** One document, which WIRE may carry under several names. */
export interface Document<Content> {
  readonly root: string;
  readonly namespace: string;
  read(document: Element): Content;
  /** What stands inside the root. */
  write(content: Content): string;
}

const iec = (name: string): string => `urn:iec62325.351:tc57wg16:${name}`;
const writeIdentity = ({ ref, version }: { ref: string; version: number }, type: string): string =>
  textElement('mRID', ref) + textElement('revisionNumber', String(version)) + textElement('type', type);
const verdictOf = (reasons: GridReason[]): Pick<Answer, 'status' | 'reason' | 'reasons'> => ({
  status: reasons[0]?.code ?? '',
  reason: reasons[1]?.code,
  reasons,
});
const writeRelated = (prefix: string, { relatedRef, relatedVersion }: Answer): string =>
  textElement(`${prefix}mRID`, relatedRef) +
  textElement(`${prefix}revisionNumber`, relatedVersion?.toString());

export const SCHEDULE: Document<Submission> = {
  root: 'Schedule_MarketDocument',
  namespace: iec('451-2:scheduledocument:5:1'),
  read: (document) => ({
    ...readHead(document),
    ...readInterval(document.one('schedule_Time_Period.timeInterval')),
    version: Number(document.text('revisionNumber')),
    area: document.text('domain.mRID'),
    series: document.all('TimeSeries').map(readSeries),
  }),
  write: (content) =>
    [
      writeIdentity(content, 'A01'),
      textElement('process.processType', 'A01'),
      textElement('process.classificationType', 'A01'),
      writeParties(content, 'in'),
      writeCreated(content),
      writeInterval('schedule_Time_Period.timeInterval', content),
      eicElement('domain.mRID', content.area),
      ...content.series.map((series) => element('TimeSeries', writeSeries(series))),
    ].join(''),
};

export const ACKNOWLEDGEMENT: Document<Answer> = {
  root: 'Acknowledgement_MarketDocument',
  namespace: iec('451-1:acknowledgementdocument:8:0'),
  read: (document) => ({
    ...readHead(document),
    ...verdictOf(readReasons(document)),
    relatedRef: document.maybe('received_MarketDocument.mRID'),
    relatedVersion: document.number('received_MarketDocument.revisionNumber'),
  }),
  write: (content) =>
    [
      textElement('mRID', content.ref),
      writeCreated(content),
      writeParties(content, 'out'),
      writeRelated('received_MarketDocument.', content),
      writeReasons(content.reasons),
      ...content.reasons.map((reason) =>
        reason.interval
          ? element('InError_Period', writeInterval('timeInterval', reason.interval) + writeReasons([reason]))
          : '',
      ),
    ].join(''),
};

export const CONFIRMATION: Document<Omit<Confirmation, 'kind'>> = {
  root: 'Confirmation_MarketDocument',
  namespace: iec('451-2:confirmationdocument:5:0'),
  read: (document) => ({
    ...readHead(document),
    ...verdictOf(readReasons(document)),
    ...readInterval(document.one('schedule_Period.timeInterval')),
    final: document.text('type') === 'A08',
    relatedRef: document.maybe('confirmed_MarketDocument.mRID'),
    relatedVersion: document.number('confirmed_MarketDocument.revisionNumber'),
    area: document.text('domain.mRID'),
    series: [...document.all('Imposed_TimeSeries'), ...document.all('Confirmed_TimeSeries')].map(readSeries),
  }),
  write: (content) =>
    [
      textElement('mRID', content.ref),
      textElement('type', content.final ? 'A08' : 'A07'),
      writeCreated(content),
      writeParties(content, 'out'),
      writeInterval('schedule_Period.timeInterval', content),
      writeRelated('confirmed_MarketDocument.', content),
      eicElement('domain.mRID', content.area),
      writeReasons(content.reasons),
      ...content.series.map((series) =>
        element('Confirmed_TimeSeries', writeSeries(series, 'measure_Unit.name')),
      ),
    ].join(''),
};

export const ANOMALY: Document<Report> = {
  root: 'AnomalyReport_MarketDocument',
  namespace: iec('451-2:anomalydocument:5:1'),
  read(document) {
    const originals = document.all('Anomaly_MarketDocument');
    const [first] = originals;
    return {
      ...readHead(document),
      ...verdictOf(first ? readReasons(first.one('TimeSeries')) : []),
      ...readInterval(document.one('schedule_Time_Period.timeInterval')),
      relatedRef: first?.text('mRID'),
      relatedVersion: first?.number('revisionNumber'),
      area: document.text('domain.mRID'),
      series: originals.map((original) => readSeries(original.one('TimeSeries'))),
    };
  },
  write: (content) =>
    [
      textElement('mRID', content.ref),
      writeCreated(content),
      writeParties(content, 'out'),
      writeInterval('schedule_Time_Period.timeInterval', content),
      eicElement('domain.mRID', content.area),
      ...content.series.map((series) =>
        element(
          'Anomaly_MarketDocument',
          eicElement('marketParticipant.mRID', content.to) +
            writeRelated('', content) +
            element('TimeSeries', writeSeries(series) + writeReasons(content.reasons)),
        ),
      ),
    ].join(''),
};

export const PROBLEM: Document<Omit<ResultsVerdict, 'kind'>> = {
  root: 'ProblemStatement_MarketDocument',
  namespace: iec('451-5:problemdocument:3:0'),
  read: (document) => ({
    ...readHead(document),
    ...readInterval(document.one('period.timeInterval')),
    version: Number(document.text('revisionNumber')),
    reasons: readReasons(document),
  }),
  write: (content) =>
    [
      writeIdentity(content, 'A34'),
      writeParties(content, 'in'),
      writeCreated(content),
      writeInterval('period.timeInterval', content),
      textElement('expected_MarketDocument.type', 'A01'),
      textElement('expected_MarketDocument.createdDateTime', utcSecond(content.createdAt)),
      writeReasons(content.reasons),
    ].join(''),
};

export const PUBLICATION: Document<Omit<PriceDocument, 'kind'>> = {
  root: 'Publication_MarketDocument',
  namespace: iec('451-3:publicationdocument:7:3'),
  read: (document) => ({
    ...readHead(document),
    ...readInterval(document.one('period.timeInterval')),
    version: Number(document.text('revisionNumber')),
    series: document.all('TimeSeries').map(readSeries),
  }),
  write: (content) =>
    [
      writeIdentity(content, 'A44'),
      writeParties(content, 'in'),
      writeCreated(content),
      writeInterval('period.timeInterval', content),
      ...content.series.map(({ id, inArea, outArea = inArea, currency, unit, curve = 'A01', periods }) => {
        const areas = eicElement('in_Domain.mRID', inArea) + eicElement('out_Domain.mRID', outArea);
        const units =
          textElement('quantity_Measure_Unit.name', unit) +
          textElement('currency_Unit.name', currency) +
          textElement('price_Measure_Unit.name', 'MWH');
        const head =
          textElement('mRID', id) +
          textElement('businessType', 'A62') +
          areas +
          units +
          textElement('curveType', curve);
        return element('TimeSeries', head + periods.map(writePeriod).join(''));
      }),
    ].join(''),
};
