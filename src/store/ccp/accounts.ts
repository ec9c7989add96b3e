import type { DepartmentStore } from './department.ts';

export const accounts: DepartmentStore = {
  tables: {
    ccp_clients: {
      table: 'ccp_clients',
      fields: 'id:bigint member versions:json',
      key: 'id',
      open: 'json_array_length(versions) > 0',
    },
  },
  migrations: {
    '017-ccp-accounts': [
      `CREATE TABLE ccp_clients (id bigint PRIMARY KEY, member text NOT NULL, versions json NOT NULL)`,
      `CREATE INDEX ccp_clients_by_member ON ccp_clients (member, id)`,
    ],
  },
};
