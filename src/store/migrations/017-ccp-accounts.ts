export const ccpAccountsTables = [
  `CREATE TABLE ccp_clients (id bigint PRIMARY KEY, member text NOT NULL, versions json NOT NULL)`,
  `CREATE INDEX ccp_clients_by_member ON ccp_clients (member, id)`,
];
