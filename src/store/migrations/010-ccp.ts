export const ccpTables = [
  `CREATE TABLE ccp_parameters (name text PRIMARY KEY, value text NOT NULL)`,
  `CREATE TABLE ccp_calculations (
    id bigint PRIMARY KEY,
    member text NOT NULL,
    day date NOT NULL,
    kind text NOT NULL,
    subject text,
    result numeric NOT NULL,
    inputs json NOT NULL,
    steps json NOT NULL
  )`,
  `CREATE INDEX ccp_calculations_by_member ON ccp_calculations (member, id)`,
];
