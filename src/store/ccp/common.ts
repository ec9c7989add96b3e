import type { DepartmentStore } from './department.ts';

export const common: DepartmentStore = {
  tables: {
    ccp_parameters: { table: 'ccp_parameters', fields: 'name value', key: 'name' },
    ccp_calculations: {
      table: 'ccp_calculations',
      fields: 'id:bigint member day:date kind subject result:numeric inputs:json steps:json',
    },
  },
  migrations: {
    '010-ccp': [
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
    ],
  },
};
