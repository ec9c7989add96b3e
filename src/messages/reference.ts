import type { CalendarOverrides } from '../basics/calendar.ts';
import type { Day } from '../basics/dates.ts';
import type { Hours } from '../basics/timetable.ts';
import { CCP_ROLES, type CcpSettings } from './ccp/index.ts';
import type { BuyInSettings, PenaltySettings } from './discipline.ts';
import { ENERGY_ROLES, type EnergySettings } from './energy/index.ts';
import type { Route } from './forwarding.ts';
import type { Format, Release } from './message.ts';
import { REMOTE_CHANNELS, type RemoteAddresses } from './remote.ts';
import type { Robot } from './sandbox.ts';
import type { StatementKind } from './statements.ts';

export const ROLES = [
  'depository-member',
  'ccp',
  'venue',
  'central-bank',
  'issuer-agent',
  'external',
  ...CCP_ROLES,
  ...ENERGY_ROLES,
] as const;
export const CHANNELS = ['http', 'amqp', 'files', ...REMOTE_CHANNELS] as const;

export type Role = (typeof ROLES)[number];
export type Channel = (typeof CHANNELS)[number];
export type Standing = 'active' | 'suspended';

export interface Participant extends RemoteAddresses {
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
  /** While it is paused, nothing is pushed to it or collected from it. */
  paused?: boolean;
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
  /** Whether it borrows what a cleared delivery lacks, and the accounts that it offers to the pool. */
  lending?: { borrows: boolean; accounts: string[] };
  /** In a sandbox, the hub plays this participant. */
  robot?: Robot;
}

/** An outside party. All that it sends is forwarded, and none of it reaches the hub's own institutions. */
export const isExternal = (participant: Participant | undefined): boolean =>
  participant?.roles.includes('external') ?? false;

/** Whether the hub connects to an address of the participant's. */
export const callsOutside = ({ channel }: Pick<Participant, 'channel'>): boolean =>
  REMOTE_CHANNELS.some((remote) => remote === channel);

/** kdpw XML has no allegement, so by default its members get none. A robot always does, because it answers them. */
export const hearsAllegements = ({ allegements, format, robot }: Participant): boolean =>
  allegements ?? (format !== 'kdpw' || robot !== undefined);

/** It pays an amount for one unit, or a percentage of the nominal. */
export interface Coupon {
  paymentDate: Day;
  /** By default the business day before the payment. */
  recordDate?: Day;
  amountPerUnit?: string;
  percent?: string;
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
  /** A fund's units may have so many decimals. */
  unitDecimals?: number;
  coupons?: Coupon[];
  /** Debt is redeemed at its nominal then, and in part whenever `nominalChanges` lowers that. */
  maturesOn?: Day;
  /** The per cent that is withheld from its coupons. */
  taxRate?: string;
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
  /** The day on which a redemption or an exchange ended it. From then on it takes no instruction. */
  endedOn?: Day;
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
  /** In business days: how long before its record date a bond announces a payment, and how long after it claims arise. */
  incomeDays: { notice: number; claims: number };
  /** `margin` is a loan's collateral in per cent of its value, and `automaticFee` is per cent a year. */
  lending: { margin: string; automaticFee: string; automaticDays: number; recallDays: number };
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
  /** Refuse all that the network, the official schemas or KDPW would, instead of warning of it. */
  strictFormats: boolean;
  calendars: Record<'poland' | 'target', CalendarOverrides>;
  depository: DepositorySettings;
  ccp: CcpSettings;
  routes: Route[];
}

/** What a market file's sections are checked against. */
export interface SettingsAndParticipants extends MarketSettings {
  participants: readonly Participant[];
}
