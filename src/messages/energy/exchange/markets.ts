export const MARKETS = ['RDN', 'RDB', 'RPM-OZE', 'RPM-CHP', 'RUE', 'XBID', 'IDA'] as const;
/** XBID and IDA share the schedules of the intraday market, `IDM`. */
export const SCHEDULE_MARKETS = ['RDN', 'RDB', 'IDM'] as const;
export type MarketName = (typeof MARKETS)[number];
export type ScheduleMarket = (typeof SCHEDULE_MARKETS)[number];

export interface Portfolio {
  id: string;
  /** The scheduling unit to which its power is delivered. */
  unit?: string;
  /** The member that owns the unit, if this one only has the use of it. */
  sharedBy?: string;
  area: string;
}

export interface ExchangeMember {
  code: string;
  markets: MarketName[];
  /** Names it as the counterparty of a cleared off-session trade. */
  otcCode?: string;
  portfolios: Portfolio[];
  cash: string;
  holdings: Record<string, string>;
}

interface IdaLimits {
  curvePoints: number;
  blockVolume: string;
  blocks: number;
  linkLevels: number;
  linkChildren: number;
  groups: number;
  groupBlocks: number;
  solverSeconds: number;
  finalAfterMinutes: number;
}

export interface ExchangeSettings {
  code: string;
  vatPercent: string;
  /** In złoty for each MWh or tonne, from each side. */
  fees: Record<MarketName, string>;
  /** Of the draws that break an auction's ties. */
  seed: number;
  /** Delivery areas of the intraday market. The first is the exchange's own. */
  areas: string[];
  ida: IdaLimits;
  members: ExchangeMember[];
}
