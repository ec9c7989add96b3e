import type { CalendarName, CalendarOverrides } from '../basics/calendar.ts';
import type { Day } from '../basics/dates.ts';
import type { Hours } from '../basics/timetable.ts';
import { CCP_ROLES, type CcpSettings } from './ccp/index.ts';
import type { BuyInSettings, PenaltySettings } from './discipline.ts';
import { ENERGY_ROLES, type EnergySettings } from './energy/index.ts';
import type { Format, Release } from './message.ts';
import type { StatementKind } from './statements.ts';

export const ROLES = [
  'depository-member',
  'ccp',
  'venue',
  'central-bank',
  'issuer-agent',
  ...CCP_ROLES,
  ...ENERGY_ROLES,
] as const;
export const CHANNELS = ['http', 'amqp', 'files'] as const;

export type Role = (typeof ROLES)[number];
export type Channel = (typeof CHANNELS)[number];
export type Standing = 'active' | 'suspended';

export interface Participant {
  code: string;
  name: string;
  bic: string;
  lei?: string;
  /** The format in which it receives. */
  format: Format;
  /** The versions of ISO 20022 that it receives. By default KDPW's. */
  release?: Release;
  /** Where its messages are pushed. */
  channel: Channel;
  roles: Role[];
  status: Standing;
  keySha256?: string;
  /** Whether it hears of instructions alleged against it. By default only where its format has the message. */
  allegements?: boolean;
  /** Sent at the end of each day. By default, those that its format has. */
  statements?: StatementKind[];
  /** A voluntary report is checked when it comes, but never missed. */
  reports?: {
    balances?: 'required' | 'voluntary' | 'excluded';
    treasury?: 'required' | 'voluntary';
    excludedAccounts?: string[];
  };
  /** For a venue: the places of trade whose trades match only with its advice. */
  threeSidedMarkets?: string[];
  sshKeys: string[];
  fileSigning?: { key: string; required: boolean };
  triparty?: { place: string; id: string; available: string };
}

export interface Instrument {
  isin: string;
  name: string;
  type: 'share' | 'debt' | 'right' | 'fund' | 'other';
  /** Holdings of an instrument registered in `face` are amounts of debt, not units. */
  registeredIn: 'units' | 'face';
  currency: string;
  /** Of one unit; for an indexed bond, before indexation. */
  nominal?: string;
  nominalChanges: { from: Day; nominal: string }[];
  /** A face amount settles in multiples of this. */
  minimumLot?: string;
  liquid: boolean;
  /** `public` is another state, a local government, a central bank or a development bank. */
  issuer?: 'treasury' | 'public' | 'private';
  smeGrowthMarket?: boolean;
  /** Business days that a delivery may be late before it can be bought in. By default 4. */
  extensionDays?: number;
  price?: string;
  /** The day of `price`. A split that is booked after that day restates it. */
  priceDate?: Day;
  status: Standing;
  expiresOn?: Day;
}

export interface DepositorySettings {
  code: string;
  bic: string;
  hours: Hours;
  rtgs: Hours;
  /** RTGS closes earlier for payments in euro. */
  rtgsEuro: Hours;
  batches: { at: string; payments: boolean }[];
  currencies: string[];
  toleranceEur: { threshold: string; upToThreshold: string; aboveThreshold: string };
  /** A report of balances is due by the first time, and one refused for its form can be mended until the second. */
  reportCutOffs: Hours;
  treasuryReportDays: number;
  /** How the simulated issuer answers disclosures of holders. If it is silent, the operator answers. */
  issuer: 'accepts' | 'refuses' | 'silent';
  expiryDays: { unmatched: number; matched: number };
  penalties: PenaltySettings;
  buyIn: BuyInSettings;
}

export interface MarketSettings extends EnergySettings {
  operatorKeySha256?: string;
  /** `EURPLN` is the price of one euro in złoty; `EURPLN-2027` holds for that year only. */
  rates: Record<string, string>;
  /** Refuse any encoding but UTF-8, as KDPW does. */
  strictEncoding: boolean;
  calendars: Record<CalendarName, CalendarOverrides>;
  depository: DepositorySettings;
  ccp: CcpSettings;
}
