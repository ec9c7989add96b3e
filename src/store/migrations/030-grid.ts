export const gridTables = [
  `CREATE TABLE grid_days (
    day date NOT NULL,
    results_until text NOT NULL,
    schedules_until text NOT NULL,
    results_from text,
    status text NOT NULL,
    limits json NOT NULL,
    foreign_figures json NOT NULL,
    closed boolean NOT NULL,
    PRIMARY KEY (day)
  )`,
  `CREATE INDEX grid_days_open ON grid_days (day) WHERE NOT closed`,
  `CREATE TABLE grid_filings (
    day date NOT NULL,
    type text NOT NULL,
    exchange text NOT NULL,
    sender text NOT NULL,
    ref text,
    wire_id text,
    version integer NOT NULL,
    series json NOT NULL,
    balance json NOT NULL,
    agreed json,
    status text NOT NULL,
    closed boolean NOT NULL,
    PRIMARY KEY (day, type, exchange)
  )`,
  `CREATE INDEX grid_filings_open ON grid_filings (day, type, exchange) WHERE NOT closed`,
  `CREATE TABLE grid_notifications (
    day date NOT NULL,
    unit text NOT NULL,
    participant text NOT NULL,
    ref text NOT NULL,
    version bigint NOT NULL,
    series json NOT NULL,
    closed boolean NOT NULL,
    PRIMARY KEY (day, unit)
  )`,
  `CREATE INDEX grid_notifications_open ON grid_notifications (day, unit) WHERE NOT closed`,
  `CREATE TABLE grid_suspensions (
    id bigint NOT NULL,
    unit text,
    starts_at timestamptz NOT NULL,
    ends_at timestamptz,
    closed boolean NOT NULL,
    PRIMARY KEY (id)
  )`,
  `CREATE INDEX grid_suspensions_open ON grid_suspensions (id) WHERE NOT closed`,
  `CREATE TABLE grid_sessions (
    day date NOT NULL,
    hour text NOT NULL,
    sender text NOT NULL,
    session text NOT NULL,
    held_on date NOT NULL,
    currency text NOT NULL,
    price numeric NOT NULL,
    volume numeric NOT NULL,
    PRIMARY KEY (day, hour, sender, session)
  )`,
  `CREATE TABLE grid_prices (
    day date NOT NULL,
    area text NOT NULL,
    prices json NOT NULL,
    PRIMARY KEY (day, area)
  )`,
  `CREATE TABLE grid_rates (
    day date NOT NULL,
    rate text NOT NULL,
    PRIMARY KEY (day)
  )`,
  `CREATE TABLE grid_metering (
    day date NOT NULL,
    points json NOT NULL,
    parallel_exchange json NOT NULL,
    PRIMARY KEY (day)
  )`,
];
