import type { Common, Status } from '../settlement.ts';

const MARGIN_TYPES = ['MARI', 'MARS', 'OTCL', 'OTCM', 'MAGB', 'MATS'] as const;
export const FUND_TYPES = ['PRRG', 'FOTC', 'PAGB'] as const;
export const BALANCE_TYPES = [...MARGIN_TYPES, ...FUND_TYPES] as const;
export type BalanceType = (typeof BALANCE_TYPES)[number];

export const CLEARSTREAM = 'CEDELULL';
export const EUROCLEAR = 'MGTCBEBE';

/** How the simulated triparty agents answer. With `manual`, the operator answers for them. */
export const AGENT_MODES = ['accept', 'refuse', 'manual'] as const;
type AgentMode = (typeof AGENT_MODES)[number];

export interface CollateralSettings {
  cutOffs: { cash: string; euroIn: string; euroOut: string; securities: string };
  /** In per cent, by ISIN, type of instrument, or `EUR`. A security that has none is not taken. */
  haircuts: Record<string, string>;
  tripartyAgent: AgentMode;
}

export interface CollateralTerms {
  balanceType?: string;
  isin?: string;
  currency?: string;
  settlementDate?: string;
  /** The change: an amount, or a quantity of securities as they are registered. */
  balance?: string;
  direction?: 'post' | 'release';
  member?: string;
  /** The depository account of the securities. */
  account?: string;
  /** The triparty agent, and the member's BIC or account there. */
  place?: string;
  agentBic?: string;
  agentAccount?: string;
}

export interface CollateralInstruction extends Common, CollateralTerms {
  kind: 'collateral-instruction';
}

interface CollateralStatus extends Common, CollateralTerms {
  kind: 'collateral-status';
  relatedRef: string;
  servicerRef: string;
  /** Given on the payer's copy. */
  payer?: string;
  statuses: Status[];
}

/** Prices and values are in złoty: `market` before the haircut, `collateral` after it. */
export interface ValuedHolding {
  balanceType: string;
  isin?: string;
  currency?: string;
  place?: string;
  account?: string;
  balance: string;
  marketPrice: string;
  collateralPrice: string;
  marketValue: string;
  collateralValue: string;
}

interface CollateralStatement extends Common {
  kind: 'collateral-statement';
  day: string;
  member: string;
  holdings: ValuedHolding[];
  requirements: { balanceType: string; required: string; covered: string; calculationId: string }[];
}

export type CollateralMessage = CollateralInstruction | CollateralStatus | CollateralStatement;

export type CollateralCommand =
  | { kind: 'set-requirement'; member: string; balanceType: BalanceType; amount: string }
  | { kind: 'fix-euro-rate'; rate: string }
  | { kind: 'set-haircut'; asset: string; percent: string }
  | { kind: 'set-triparty-agent'; mode: AgentMode }
  | { kind: 'answer-exposure'; id: number; covered: boolean };
