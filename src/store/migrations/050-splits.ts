export const splitTables = [
  `CREATE TABLE splits (
    institution text,
    id bigint,
    event_id text NOT NULL,
    day date NOT NULL,
    old_isin text NOT NULL,
    new_isin text NOT NULL,
    new_units text NOT NULL,
    old_units text NOT NULL,
    price text,
    nominal text,
    PRIMARY KEY (institution, id)
  )`,
  `CREATE TABLE ccp_conversions (event_id text NOT NULL, isin text NOT NULL, quantity numeric NOT NULL)`,
  `ALTER TABLE ccp_nets ADD COLUMN rounding numeric NOT NULL DEFAULT 0`,
];
