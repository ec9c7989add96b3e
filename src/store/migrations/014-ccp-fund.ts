export const ccpFundTables = [
  `CREATE TABLE ccp_contributions (
    member text,
    part text,
    required numeric NOT NULL,
    status text NOT NULL,
    leaves_on date,
    derivatives_days json NOT NULL,
    PRIMARY KEY (member, part)
  )`,
  `CREATE TABLE ccp_fund_payments (
    id bigint PRIMARY KEY,
    member text NOT NULL,
    kind text NOT NULL,
    part text,
    amount numeric NOT NULL,
    due_on date NOT NULL,
    sale json,
    calculation_id bigint NOT NULL,
    status text NOT NULL,
    request_ref text,
    days_late bigint NOT NULL
  )`,
  `CREATE INDEX ccp_fund_payments_open ON ccp_fund_payments (id) WHERE status IN ('PEND', 'PENF')`,
  `CREATE INDEX ccp_fund_payments_by_member ON ccp_fund_payments (member, id)`,
  `CREATE TABLE ccp_defaults (
    member text PRIMARY KEY,
    declared_on date NOT NULL,
    status text NOT NULL,
    covered numeric NOT NULL,
    advanced numeric NOT NULL,
    uncovered numeric NOT NULL
  )`,
];
