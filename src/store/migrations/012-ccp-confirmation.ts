export const ccpConfirmationTables = [
  `CREATE TABLE ccp_confirmations (
    id bigint PRIMARY KEY,
    member text NOT NULL,
    ref text NOT NULL,
    accepted_on date NOT NULL,
    counterparty text,
    repo json,
    status text NOT NULL,
    reason text,
    reason_text text,
    market_ref text
  )`,
  `CREATE INDEX ccp_confirmations_open ON ccp_confirmations (id) WHERE status = 'NMAT'`,
  `CREATE INDEX ccp_confirmations_by_member ON ccp_confirmations (member, id)`,
];
