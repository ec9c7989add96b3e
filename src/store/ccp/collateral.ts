import type { DepartmentStore } from './department.ts';

export const collateral: DepartmentStore = {
  tables: {
    ccp_requirements: {
      table: 'ccp_requirements',
      fields: 'member balanceType source amount:numeric',
      key: 'member, balance_type, source',
      open: 'amount <> 0',
    },
    ccp_collateral_instructions: {
      table: 'ccp_collateral_instructions',
      fields:
        'id:bigint member ref terms:json balanceType asset account change:numeric settlementDate:date ' +
        'status reason reasonText requestRef',
      key: 'id',
      open: "status IN ('PEND', 'PENF')",
    },
    ccp_exposures: {
      table: 'ccp_exposures',
      fields: 'id:bigint member place agentId total:numeric movementId:bigint day:date status',
      key: 'id',
      open: "status = 'PENF'",
    },
  },
  migrations: {
    '013-ccp-collateral': [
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
    ],
  },
};
