import type { DepartmentStore } from './department.ts';

export const discipline: DepartmentStore = {
  tables: {
    ccp_penalty_payments: {
      table: 'ccp_penalty_payments',
      fields: 'id:bigint month member currency amount:numeric status transferRef',
      key: 'id',
      open: "status <> 'paid'",
    },
    ccp_buy_ins: {
      table: 'ccp_buy_ins',
      fields:
        'id:bigint netId:bigint member isin currency deadline:date stage price unassigned:numeric awaits:bigint calculationId:bigint',
      key: 'id',
      open: "stage IN ('started', 'compensating')",
    },
  },
  migrations: {
    '018-ccp-discipline': [
      `CREATE TABLE ccp_penalty_payments (
        id bigint PRIMARY KEY,
        month text NOT NULL,
        member text NOT NULL,
        currency text NOT NULL,
        amount numeric NOT NULL,
        status text NOT NULL,
        transfer_ref text
      )`,
      `CREATE TABLE ccp_buy_ins (
        id bigint PRIMARY KEY,
        net_id bigint NOT NULL,
        member text NOT NULL,
        isin text NOT NULL,
        currency text NOT NULL,
        deadline date NOT NULL,
        stage text NOT NULL,
        price text,
        unassigned numeric NOT NULL,
        awaits bigint,
        calculation_id bigint
      )`,
    ],
  },
};
