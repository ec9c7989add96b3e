import { isOpenLeg, isOpenNet } from '../../core/ccp/clearing/books.ts';
import type { DepartmentStore } from './department.ts';

const LEG_PROGRESS = 'settledQuantity:numeric status unreported:boolean';

export const clearing: DepartmentStore = {
  tables: {
    ccp_legs: {
      table: 'ccp_legs',
      fields:
        'id:bigint tradeId:bigint netId:bigint member account trader venue executionRef orderRef placeOfTrade tradedAt ' +
        `settlementDate:date isin side quantity:numeric price currency amount:numeric ${LEG_PROGRESS}`,
      changing: `${LEG_PROGRESS} open`,
      key: 'id',
      open: 'open',
      isOpen: isOpenLeg,
    },
    ccp_nets: {
      table: 'ccp_nets',
      fields:
        'id:bigint member account accountType settlementAccount isin currency tradeDate:date settlementDate:date ' +
        'placeOfTrade gross:boolean repo:json follows:bigint trades:bigint quantity:numeric amount:numeric ' +
        'settledQuantity:numeric settledAmount:numeric status reason reasonText instructionRef',
      key: 'id',
      open: 'open',
      isOpen: isOpenNet,
    },
  },
  migrations: {
    '011-ccp-clearing': [
      `CREATE TABLE ccp_legs (
        id bigint PRIMARY KEY,
        trade_id bigint NOT NULL,
        net_id bigint NOT NULL,
        member text COLLATE "C" NOT NULL,
        account text NOT NULL,
        trader text NOT NULL,
        venue text COLLATE "C",
        execution_ref text NOT NULL,
        order_ref text,
        place_of_trade text NOT NULL,
        traded_at text NOT NULL,
        settlement_date date NOT NULL,
        isin text NOT NULL,
        side text NOT NULL,
        quantity numeric NOT NULL,
        price text NOT NULL,
        currency text NOT NULL,
        amount numeric NOT NULL,
        settled_quantity numeric NOT NULL,
        status text NOT NULL,
        unreported boolean NOT NULL,
        open boolean NOT NULL
      )`,
      `CREATE INDEX ccp_legs_open ON ccp_legs (id) WHERE open`,
      `CREATE INDEX ccp_legs_by_member ON ccp_legs (member, id)`,
      `CREATE INDEX ccp_legs_by_venue ON ccp_legs (venue, id)`,
      `CREATE INDEX ccp_legs_by_net ON ccp_legs (net_id, id)`,
      `CREATE TABLE ccp_nets (
        id bigint PRIMARY KEY,
        member text COLLATE "C" NOT NULL,
        account text NOT NULL,
        account_type text NOT NULL,
        settlement_account text,
        isin text NOT NULL,
        currency text NOT NULL,
        trade_date date NOT NULL,
        settlement_date date NOT NULL,
        place_of_trade text NOT NULL,
        gross boolean NOT NULL,
        repo json,
        follows bigint,
        trades bigint NOT NULL,
        quantity numeric NOT NULL,
        amount numeric NOT NULL,
        settled_quantity numeric NOT NULL,
        settled_amount numeric NOT NULL,
        status text NOT NULL,
        reason text,
        reason_text text,
        instruction_ref text,
        open boolean NOT NULL
      )`,
      `CREATE INDEX ccp_nets_open ON ccp_nets (id) WHERE open`,
      `CREATE INDEX ccp_nets_by_member ON ccp_nets (member, id)`,
    ],
  },
  audit: {
    "Each of the clearing house's nets is the sum of its trades": `
      SELECT format('net %s is %s for %s, but its trades give %s for %s', id, quantity, amount, securities, cash) AS fault
      FROM ccp_nets JOIN (
        SELECT net_id AS id,
          coalesce(sum(CASE side WHEN 'buy' THEN quantity ELSE -quantity END) FILTER (WHERE status <> 'CAND'), 0) AS securities,
          coalesce(sum(CASE side WHEN 'buy' THEN -amount ELSE amount END) FILTER (WHERE status <> 'CAND'), 0) AS cash
        FROM ccp_legs GROUP BY 1) legs USING (id)
      WHERE (quantity, amount) <> (securities, cash)`,
    'The clearing house owes as much of each security as it is owed': `
      SELECT format('the nets in %s add up to %s', isin, sum(counted)) AS fault
      FROM (SELECT isin, CASE status WHEN 'CLSD' THEN settled_quantity ELSE quantity END AS counted FROM ccp_nets) nets
      GROUP BY isin HAVING sum(counted) <> 0`,
  },
};
