export const ccpCollateralTables = [
  `CREATE TABLE ccp_requirements (
    member text,
    balance_type text,
    source text,
    amount numeric NOT NULL,
    PRIMARY KEY (member, balance_type, source)
  )`,
  // A rejected instruction has only the columns that are NOT NULL, and its reason.
  `CREATE TABLE ccp_collateral_instructions (
    id bigint PRIMARY KEY,
    member text NOT NULL,
    ref text NOT NULL,
    terms json NOT NULL,
    balance_type text,
    asset text,
    account text,
    change numeric,
    settlement_date date,
    status text NOT NULL,
    reason text,
    reason_text text,
    request_ref text
  )`,
  `CREATE INDEX ccp_collateral_instructions_open ON ccp_collateral_instructions (id) WHERE status IN ('PEND', 'PENF')`,
  `CREATE INDEX ccp_collateral_instructions_by_member ON ccp_collateral_instructions (member, id)`,
  `CREATE TABLE ccp_exposures (
    id bigint PRIMARY KEY,
    member text NOT NULL,
    place text NOT NULL,
    agent_id text NOT NULL,
    total numeric NOT NULL,
    movement_id bigint,
    day date NOT NULL,
    status text NOT NULL
  )`,
  `CREATE INDEX ccp_exposures_open ON ccp_exposures (id) WHERE status = 'PENF'`,
  `CREATE INDEX ccp_exposures_by_member ON ccp_exposures (member, id)`,
];
