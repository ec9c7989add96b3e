import type { ClearingCommand, ClearingMessage, ClearingSettings } from './clearing.ts';
import type { CollateralCommand, CollateralMessage, CollateralSettings } from './collateral.ts';
import type { ConfirmationCommand, ConfirmationMessage, ConfirmationSettings } from './confirmation.ts';
import type { DefaultCommand } from './defaults.ts';
import type { FundCommand, FundMessage, FundPart, FundSettings } from './fund.ts';
import type { OtcCommand, OtcMessage, OtcSettings } from './otc.ts';
import type { Hours } from '../../basics/timetable.ts';

export type CcpMessage = ClearingMessage | ConfirmationMessage | CollateralMessage | FundMessage | OtcMessage;
export type CcpCommand =
  ClearingCommand | ConfirmationCommand | CollateralCommand | FundCommand | DefaultCommand | OtcCommand;

export const CCP_ROLES = ['clearing-member', 'otc-feed'] as const;

/** House, client and liquidity provider. */
export const ACCOUNT_TYPES = ['HOUS', 'CLIE', 'LIPR'] as const;
export const CLEARED_CURRENCIES = ['PLN', 'EUR'];

export interface ClearingAccount {
  id: string;
  type: (typeof ACCOUNT_TYPES)[number];
  /** In the depository. A member that has only one there need not name it. */
  settlementAccount?: string;
  /** Each of its trades settles on its own. */
  gross?: boolean;
}

interface MemberSettings {
  /** The participant whose cash account pays the member's collateral and contributions. */
  payer?: string;
  /** The first is the default. */
  accounts: ClearingAccount[];
  fund: FundPart[];
}

export interface CcpSettings {
  code: string;
  bic: string;
  lei: string;
  hours: Hours;
  /** When collateral starts to move. */
  dayStart: string;
  /** The clearing run, the valuation and the fund's update. */
  dayEnd: string;
  members: Record<string, MemberSettings>;
  clearing: ClearingSettings;
  confirmation: ConfirmationSettings;
  collateral: CollateralSettings;
  fund: FundSettings;
  otc: OtcSettings;
}
