import type { Day, Month } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

/** A member's penalties of a month on the clearing house's instructions. The clearing house has a line of its own. */
export interface PenaltyPayment {
  readonly id: number;
  readonly month: Month;
  readonly member: string;
  readonly currency: string;
  /** Above zero where the member is paid. */
  readonly amount: Hundredths;
  readonly status: 'due' | 'sent' | 'paid';
  readonly transferRef: string | undefined;
}

export interface ClearedBuyIn {
  /** The depository's number for it. */
  readonly id: number;
  readonly netId: number;
  readonly member: string;
  readonly isin: string;
  readonly currency: string;
  readonly deadline: Day;
  /** `compensating` lasts until the depository has given back the buyers' instructions. */
  readonly stage: 'started' | 'compensating' | 'done' | 'void';
  /** What one of the booked quantity was bought for, or is compensated at. */
  readonly price: string | undefined;
  /** The quantity for which no buyer has yet been compensated. */
  readonly unassigned: Hundredths;
  /** The buyer's net that is being cancelled. */
  readonly awaits: number | undefined;
  readonly calculationId: number | undefined;
}

export class DisciplineBooks {
  readonly payments: Table<number, PenaltyPayment>;
  readonly buyIns: Table<number, ClearedBuyIn>;

  constructor(work: UnitOfWork) {
    this.payments = work.numbered<PenaltyPayment>('ccp_penalty_payments', ({ status }) => status !== 'paid');
    this.buyIns = work.numbered<ClearedBuyIn>(
      'ccp_buy_ins',
      ({ stage }) => stage === 'started' || stage === 'compensating',
    );
  }
}
