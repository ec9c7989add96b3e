export const ccpDisciplineTables = [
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
];
