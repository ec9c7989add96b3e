import type { Day } from '../../../basics/dates.ts';
import type { Common } from '../../settlement.ts';
import type { MarketName } from './markets.ts';

export interface PriceStatistics {
  trades: number;
  volume: string;
  low: string;
  high: string;
  /** Weighted by volume. */
  average: string;
  /** Arithmetic. */
  mean: string;
}

export interface InstrumentResult {
  instrument: string;
  session?: PriceStatistics;
  continuous?: PriceStatistics;
  offSession?: PriceStatistics & { cleared: number; uncleared: number };
  auctions: { at: string; price: string; volume: string; rule: string; seed: number }[];
  closingBid?: string;
  closingAsk?: string;
}

export interface DayResults {
  market: MarketName;
  day: Day;
  indices: Record<string, string>;
  instruments: InstrumentResult[];
}

export interface ResultsReport extends Common, DayResults {
  kind: 'exchange-results';
}

/** From the exchange to its clerk. */
export interface ResultsRequest extends Common {
  kind: 'exchange-results-request';
  market: MarketName;
  day: Day;
}
