import type { Day } from '../../../basics/dates.ts';
import type { Common } from '../../settlement.ts';
import type { ScheduleMarket } from './markets.ts';
import type { Outcome } from './trading.ts';

export const CERTIFICATE_SOURCES = [
  'renewable',
  'agricultural-biogas',
  'gas-cogeneration',
  'other-cogeneration',
] as const;

export type CertificateSource = (typeof CERTIFICATE_SOURCES)[number];

export interface RegistryRequest extends Common {
  kind: 'registry-request';
  action: 'block' | 'unblock' | 'transfer-out';
  instrument: string;
  quantity: string;
}

export interface RegistryAdvice extends Common {
  kind: 'registry-advice';
  relatedRef?: string;
  action: string;
  instrument: string;
  quantity: string;
  status: string;
}

export interface Reallocation extends Common {
  kind: 'schedule-reallocation';
  market: ScheduleMarket;
  day: Day;
  fromUnit: string;
  toUnit: string;
  /** MW by hour (`H08`) or by the number of a quarter (`29`). Purchases are positive. */
  quantities: Record<string, string>;
}

export interface ScheduleView {
  market: ScheduleMarket;
  day: Day;
  unit: string;
  /** Net MW in each quarter of the day. Purchases are positive. */
  quantities: string[];
}

export interface WorkSchedule extends Common, ScheduleView, Outcome {
  kind: 'work-schedule';
}

export interface StatementView {
  /** Its Monday. */
  week: Day;
  /** Positive if the exchange owes it. */
  balance: string;
  outstanding: string;
  dueOn: Day;
  status: string;
}

export interface WeeklyStatement extends Common, StatementView {
  kind: 'exchange-statement';
}
