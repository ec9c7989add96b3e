import type { DepartmentStore } from './department.ts';

const OPEN_AUCTION = "status IN ('ANNOUNCED', 'BIDDING', 'OFFERED')";

export const otc: DepartmentStore = {
  tables: {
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
      open: OPEN_AUCTION,
    },
    otc_curves: { table: 'otc_curves', fields: 'name loadedOn:date source:json', key: 'name' },
    otc_fixings: { table: 'otc_fixings', fields: 'indexName month rates:json', key: 'index_name, month' },
    otc_history: { table: 'otc_history', fields: 'curve day:date rates:json', key: 'curve, day' },
  },
  migrations: {
    '015-ccp-otc': [
      `CREATE TABLE otc_accounts (
        account text PRIMARY KEY,
        member text NOT NULL,
        type text NOT NULL,
        netting boolean NOT NULL,
        status text NOT NULL
      )`,
      `CREATE TABLE otc_deals (
        id bigint PRIMARY KEY,
        feed text NOT NULL,
        deal_id text NOT NULL,
        received_on date NOT NULL,
        status text NOT NULL,
        reason text,
        text text,
        sides json NOT NULL,
        product json
      )`,
      `CREATE INDEX otc_deals_by_name ON otc_deals (deal_id)`,
      `CREATE INDEX otc_deals_open ON otc_deals (id) WHERE status = 'QUEUED'`,
      `CREATE TABLE otc_trades (
        id bigint PRIMARY KEY,
        member text NOT NULL,
        account text NOT NULL,
        deal_id text,
        internal_deal_id text,
        currency text NOT NULL,
        product json NOT NULL,
        side bigint NOT NULL,
        part json NOT NULL,
        status text NOT NULL,
        outcome text,
        mark numeric NOT NULL,
        settled_through date NOT NULL,
        fault text,
        auction_id bigint
      )`,
      `CREATE INDEX otc_trades_open ON otc_trades (id) WHERE status <> 'closed'`,
      `CREATE INDEX otc_trades_by_member ON otc_trades (member, id)`,
      `CREATE TABLE otc_margins (
        id bigint PRIMARY KEY,
        member text NOT NULL,
        account text NOT NULL,
        currency text NOT NULL,
        exposure json NOT NULL,
        initial_margin numeric NOT NULL,
        worst_loss numeric NOT NULL
      )`,
      `CREATE TABLE otc_adjustments (
        id bigint PRIMARY KEY,
        member text NOT NULL,
        account text NOT NULL,
        currency text NOT NULL,
        amount numeric NOT NULL,
        cause text NOT NULL,
        settled_on date
      )`,
      `CREATE INDEX otc_adjustments_open ON otc_adjustments (id) WHERE settled_on IS NULL`,
      `CREATE TABLE otc_settlements (
        id bigint PRIMARY KEY,
        day date NOT NULL,
        member text NOT NULL,
        account text NOT NULL,
        currency text NOT NULL,
        mark_to_market numeric NOT NULL,
        variation_margin numeric NOT NULL,
        price_alignment numeric NOT NULL,
        adjustments numeric NOT NULL,
        coupons numeric NOT NULL,
        fees numeric NOT NULL,
        amount numeric NOT NULL
      )`,
      `CREATE INDEX otc_settlements_by_member ON otc_settlements (member, id)`,
      `CREATE TABLE otc_payments (
        id bigint PRIMARY KEY,
        member text NOT NULL,
        currency text NOT NULL,
        due_on date NOT NULL,
        settlement numeric NOT NULL,
        margin numeric NOT NULL,
        fund numeric NOT NULL,
        status text NOT NULL,
        covered boolean NOT NULL,
        request_ref text,
        reason text
      )`,
      `CREATE INDEX otc_payments_open ON otc_payments (id) WHERE status <> 'SETL'`,
      `CREATE INDEX otc_payments_by_member ON otc_payments (member, id)`,
      `CREATE TABLE otc_auctions (
        id bigint PRIMARY KEY,
        member text NOT NULL,
        kind text NOT NULL,
        currency text NOT NULL,
        units bigint NOT NULL,
        starts_at timestamptz NOT NULL,
        closes_at timestamptz NOT NULL,
        lapses_at timestamptz NOT NULL,
        status text NOT NULL,
        bids json NOT NULL,
        errors json NOT NULL,
        price numeric
      )`,
      `CREATE TABLE otc_curves (name text PRIMARY KEY, loaded_on date NOT NULL, source json NOT NULL)`,
      `CREATE TABLE otc_fixings (index_name text, month text, rates json NOT NULL, PRIMARY KEY (index_name, month))`,
      `CREATE TABLE otc_history (curve text, day date, rates json NOT NULL, PRIMARY KEY (curve, day))`,
    ],
  },
  audit: {
    "Each day's OTC settlement amounts add up to zero": `
      SELECT currency || ' on ' || day || ' adds up to ' || sum(amount) AS fault
      FROM otc_settlements GROUP BY day, currency HAVING sum(amount) <> 0`,
    "An OTC account's variation margin adds up to its trades' marks": `
      SELECT account || ' is out by ' || sum(amount) || ' ' || currency AS fault
      FROM (SELECT account, currency, variation_margin AS amount FROM otc_settlements
            UNION ALL SELECT account, currency, -mark FROM otc_trades) amounts
      GROUP BY account, currency HAVING sum(amount) <> 0`,
  },
};
