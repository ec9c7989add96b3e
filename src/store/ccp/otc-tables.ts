import type { StoredTable } from '../tables.ts';

export const OTC_TABLES: Readonly<Record<string, StoredTable>> = {
  otc_accounts: {
    table: 'otc_accounts',
    fields: 'account member type netting:boolean status',
    key: 'account',
  },
  otc_deals: {
    table: 'otc_deals',
    fields: 'id:bigint feed dealId receivedOn:date status reason text sides:json product:json',
    changing: 'status reason text',
    key: 'id',
    open: "status = 'QUEUED'",
    recalls: {
      dealId:
        "SELECT * FROM otc_deals WHERE deal_id IN (SELECT json_array_elements_text($1)) AND status <> 'QUEUED'",
    },
  },
  otc_trades: {
    table: 'otc_trades',
    fields:
      'id:bigint member account dealId internalDealId currency product:json side:bigint part:json status outcome mark:numeric settledThrough:date fault auctionId:bigint',
    changing: 'status outcome mark settledThrough fault auctionId',
    key: 'id',
    open: "status <> 'closed'",
  },
  otc_margins: {
    table: 'otc_margins',
    fields: 'id:bigint member account currency exposure:json initialMargin:numeric worstLoss:numeric',
    key: 'id',
    open: "exposure::text <> '{}'",
  },
  otc_adjustments: {
    table: 'otc_adjustments',
    fields: 'id:bigint member account currency amount:numeric cause settledOn:date',
    key: 'id',
    open: 'settled_on IS NULL',
  },
  otc_settlements: {
    table: 'otc_settlements',
    fields:
      'id:bigint day:date member account currency markToMarket:numeric variationMargin:numeric priceAlignment:numeric adjustments:numeric coupons:numeric fees:numeric amount:numeric',
  },
  otc_payments: {
    table: 'otc_payments',
    fields:
      'id:bigint member currency dueOn:date settlement:numeric margin:numeric fund:numeric status covered:boolean requestRef reason',
    key: 'id',
    open: "status <> 'SETL'",
  },
  otc_auctions: {
    table: 'otc_auctions',
    fields:
      'id:bigint member kind currency units:bigint startsAt:timestamptz closesAt:timestamptz lapsesAt:timestamptz status bids:json errors:json price:numeric',
    key: 'id',
    open: "status IN ('ANNOUNCED', 'BIDDING', 'OFFERED')",
  },
  otc_curves: { table: 'otc_curves', fields: 'name loadedOn:date source:json', key: 'name' },
  otc_fixings: { table: 'otc_fixings', fields: 'indexName month rates:json', key: 'index_name, month' },
  otc_history: { table: 'otc_history', fields: 'curve day:date rates:json', key: 'curve, day' },
};
