import type { Day, Instant } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { OtcAccountSettings } from '../../../messages/ccp/otc.ts';
import type { CurveSource, Product } from '../../../messages/ccp/rates.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';
import type { Exposure } from '../pricing/exposure.ts';

export interface Holder {
  readonly member: string;
  /** `PA-XXXX-number`. */
  readonly account: string;
}

export interface OtcAccount extends Holder, Omit<OtcAccountSettings, 'number'> {
  readonly status: 'open' | 'closed';
}

export interface DealSide extends Holder {
  readonly bic: string;
  readonly internalDealId?: string;
}

/** One submission from the feed. */
export interface Deal {
  readonly id: number;
  readonly feed: string;
  readonly dealId: string;
  readonly receivedOn: Day;
  readonly status: 'Accepted' | 'Rejected' | 'QUEUED';
  readonly reason?: string;
  readonly text?: string;
  /** Those that are members. The product's terms are the first one's. */
  readonly sides: readonly DealSide[];
  readonly product?: Product;
}

/** A member's trade with the clearing house. A positive amount is the member's debit. */
export interface OtcTrade extends Holder {
  readonly id: number;
  readonly dealId?: string;
  readonly internalDealId?: string;
  readonly currency: string;
  /** The same for both sides of a deal, and for every deal on the same terms. */
  readonly product: Product;
  /** 1 if the member is the product's holder, and else −1. */
  readonly side: number;
  /** Its part of the deal, from 0 to 1. The amounts of adjoining parts add up to the grosz. */
  readonly part: readonly [number, number];
  /** One that is `closing` has left its account, and gives back its mark at the next valuation. */
  readonly status: 'live' | 'closing' | 'closed';
  readonly outcome?: 'matured' | 'netted' | 'ported' | 'terminated';
  /** The clearing house's value at the last valuation. */
  readonly mark: Hundredths;
  /** Payments up to this day have been settled. */
  readonly settledThrough: Day;
  /** Why the last valuation stopped. */
  readonly fault?: string;
  readonly auctionId?: number;
}

/** One account's risk in one currency. */
export interface Margin extends Holder {
  readonly id: number;
  readonly currency: string;
  readonly exposure: Exposure;
  /** In złoty. */
  readonly initialMargin: Hundredths;
  readonly worstLoss: Hundredths;
}

export interface SettlementAdjustment extends Holder {
  readonly id: number;
  readonly currency: string;
  readonly amount: Hundredths;
  readonly cause: 'porting' | 'auction' | 'operator';
  readonly settledOn?: Day;
}

/** Formula 3. */
export interface Components {
  variationMargin: Hundredths;
  priceAlignment: Hundredths;
  adjustments: Hundredths;
  coupons: Hundredths;
  fees: Hundredths;
}

/** Formula 4, as the sum of its three parts. */
export interface OtcPayment {
  readonly id: number;
  readonly member: string;
  readonly currency: string;
  readonly dueOn: Day;
  readonly settlement: Hundredths;
  readonly margin: Hundredths;
  readonly fund: Hundredths;
  /** DUE once its session has opened, and PENF while the depository has it. */
  readonly status: 'PEND' | 'DUE' | 'PENF' | 'SETL';
  /** Whether the clearing house pays it, for a defaulter. */
  readonly covered: boolean;
  readonly requestRef?: string;
  readonly reason?: string;
}

export interface Bid extends Holder {
  /** What the bidder wants to be paid for taking one unit. */
  readonly price: string;
  readonly units: number;
}

export interface Auction {
  readonly id: number;
  readonly member: string;
  readonly kind: 'on-demand' | 'default';
  readonly currency: string;
  readonly units: number;
  readonly startsAt: Instant;
  readonly closesAt: Instant;
  readonly lapsesAt: Instant;
  readonly status: 'ANNOUNCED' | 'BIDDING' | 'OFFERED' | 'EXECUTED' | 'FAILED' | 'DECLINED' | 'LAPSED';
  /** In the order in which they came. */
  readonly bids: readonly Bid[];
  /** The code of each bidder's last refused quote. */
  readonly errors: Readonly<Record<string, string>>;
  readonly price?: Hundredths;
}

export interface StoredCurve {
  readonly name: string;
  readonly loadedOn: Day;
  readonly source: CurveSource;
}

export interface MonthOfFixings {
  readonly indexName: string;
  readonly month: string;
  readonly rates: Readonly<Record<Day, number>>;
}

interface HistoricalDay {
  readonly curve: string;
  readonly day: Day;
  readonly rates: readonly number[];
}

const LIVE_AUCTIONS: readonly Auction['status'][] = ['ANNOUNCED', 'BIDDING', 'OFFERED'];

export class OtcBooks {
  readonly accounts: Table<string, OtcAccount>;
  readonly deals: Table<number, Deal>;
  readonly queued: Lookup<Deal>;
  readonly trades: Table<number, OtcTrade>;
  /** Live ones, by account and by member. */
  readonly tradesOf: Lookup<OtcTrade>;
  readonly margins: Table<number, Margin>;
  readonly marginsOf: Lookup<Margin>;
  readonly adjustments: Table<number, SettlementAdjustment>;
  readonly payments: Table<number, OtcPayment>;
  readonly auctions: Table<number, Auction>;
  readonly curves: Table<string, StoredCurve>;
  readonly fixings: Table<string, MonthOfFixings>;
  readonly history: Table<string, HistoricalDay>;
  /** What has been worked out from the curves and the history. Any change to them empties it. */
  readonly derived = new Map<string, unknown>();

  constructor(work: UnitOfWork) {
    this.accounts = work.table<string, OtcAccount>({ name: 'otc_accounts', keyOf: ({ account }) => account });
    this.deals = work.numbered<Deal>('otc_deals', ({ status }) => status === 'QUEUED');
    this.queued = new Lookup(this.deals, ({ dealId }) => [dealId]);
    this.trades = work.numbered<OtcTrade>('otc_trades', ({ status }) => status !== 'closed');
    this.tradesOf = new Lookup(
      this.trades,
      ({ status, member, account }) => (status === 'live' ? [member, account] : []),
      (a, b) => a.status !== b.status,
    );
    this.margins = work.numbered<Margin>('otc_margins', ({ exposure }) => Object.keys(exposure).length > 0);
    this.marginsOf = new Lookup(this.margins, ({ member }) => [member]);
    this.adjustments = work.numbered<SettlementAdjustment>(
      'otc_adjustments',
      ({ settledOn }) => settledOn === undefined,
    );
    this.payments = work.numbered<OtcPayment>('otc_payments', ({ status }) => status !== 'SETL');
    this.auctions = work.numbered<Auction>('otc_auctions', ({ status }) => LIVE_AUCTIONS.includes(status));
    this.curves = work.table<string, StoredCurve>({ name: 'otc_curves', keyOf: ({ name }) => name });
    this.fixings = work.table<string, MonthOfFixings>({
      name: 'otc_fixings',
      keyOf: ({ indexName, month }) => `${indexName} ${month}`,
    });
    this.history = work.table<string, HistoricalDay>({
      name: 'otc_history',
      keyOf: ({ curve, day }) => `${curve} ${day}`,
    });
    for (const table of [this.curves, this.history])
      table.observe(() => {
        this.derived.clear();
      });
  }
}
