export const energyClearingTables = [
  `CREATE TABLE commodity_accounts (
    member text NOT NULL,
    standing text NOT NULL,
    settlement_margin numeric NOT NULL,
    supplementary_margin numeric NOT NULL,
    settlement_due_at timestamptz,
    supplementary_due_at timestamptz,
    fee_volume numeric NOT NULL,
    PRIMARY KEY (member)
  )`,
  `CREATE TABLE commodity_orders (
    id bigint NOT NULL,
    ref text NOT NULL,
    member text NOT NULL,
    client text,
    series text NOT NULL,
    side text NOT NULL,
    quantity bigint NOT NULL,
    price numeric NOT NULL,
    price_index text,
    goods numeric NOT NULL,
    supplementary numeric NOT NULL,
    market_price numeric NOT NULL,
    status text NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX commodity_orders_open ON commodity_orders (id) WHERE status = 'open'`,
  `CREATE INDEX commodity_orders_by_member ON commodity_orders (member, id)`,
  `CREATE TABLE commodity_positions (
    id bigint NOT NULL,
    ref text NOT NULL,
    member text NOT NULL,
    client text,
    series text NOT NULL,
    side text NOT NULL,
    quantity bigint NOT NULL,
    price numeric NOT NULL,
    price_index text,
    goods numeric NOT NULL,
    supplementary numeric NOT NULL,
    traded_on date NOT NULL,
    status text NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX commodity_positions_open ON commodity_positions (id) WHERE status = 'open'`,
  `CREATE INDEX commodity_positions_by_member ON commodity_positions (member, id)`,
  `CREATE TABLE commodity_payments (
    id bigint NOT NULL,
    member text NOT NULL,
    client text,
    purpose text NOT NULL,
    subject text NOT NULL,
    amount numeric NOT NULL,
    due_on date NOT NULL,
    status text NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX commodity_payments_open ON commodity_payments (id) WHERE status <> 'PAID'`,
  `CREATE INDEX commodity_payments_by_member ON commodity_payments (member, id)`,
  `CREATE TABLE commodity_pledges (
    id bigint NOT NULL,
    member text NOT NULL,
    kind text NOT NULL,
    quantity numeric NOT NULL,
    bank text,
    valid_from date NOT NULL,
    expires_on date NOT NULL,
    value numeric NOT NULL,
    status text NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX commodity_pledges_open ON commodity_pledges (id) WHERE status IN ('held', 'realising')`,
  `CREATE TABLE commodity_series (
    series text NOT NULL,
    trades json NOT NULL,
    price numeric,
    announced numeric,
    closed boolean NOT NULL,
    PRIMARY KEY (series)
  )`,
  `CREATE INDEX commodity_series_open ON commodity_series (series) WHERE NOT closed`,
  `CREATE TABLE commodity_indices (
    day date NOT NULL,
    hours json NOT NULL,
    published boolean NOT NULL,
    closed boolean NOT NULL,
    PRIMARY KEY (day)
  )`,
  `CREATE INDEX commodity_indices_open ON commodity_indices (day) WHERE NOT closed`,
  `CREATE TABLE commodity_announcements (
    id bigint NOT NULL,
    content json NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE TABLE commodity_quotes (
    name text NOT NULL,
    value text NOT NULL,
    PRIMARY KEY (name)
  )`,
  `CREATE TABLE commodity_figures (
    id bigint NOT NULL,
    day date NOT NULL,
    member text,
    kind text NOT NULL,
    subject text,
    value numeric NOT NULL,
    steps json NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX commodity_figures_by_member ON commodity_figures (member, id)`,
  `CREATE INDEX commodity_figures_by_day ON commodity_figures (day, id)`,
];
