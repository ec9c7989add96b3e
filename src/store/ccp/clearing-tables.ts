import { isOpenLeg, isOpenNet } from '../../core/ccp/clearing/books.ts';
import type { StoredTable } from '../tables.ts';

const LEG_PROGRESS = 'settledQuantity:numeric status unreported:boolean';

export const CLEARING_TABLES: Readonly<Record<string, StoredTable>> = {
  ccp_parameters: { table: 'ccp_parameters', fields: 'name value', key: 'name' },
  ccp_calculations: {
    table: 'ccp_calculations',
    fields: 'id:bigint member day:date kind subject result:numeric inputs:json steps:json',
  },
  ccp_clients: {
    table: 'ccp_clients',
    fields: 'id:bigint member versions:json',
    key: 'id',
    open: 'json_array_length(versions) > 0',
  },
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
  ccp_legs: {
    table: 'ccp_legs',
    fields:
      'id:bigint tradeId:bigint netId:bigint member account trader venue executionRef orderRef placeOfTrade tradedAt ' +
      `settlementDate:date isin side quantity:numeric price currency amount:numeric ${LEG_PROGRESS}`,
    changing: `isin quantity price ${LEG_PROGRESS} open`,
    key: 'id',
    open: 'open',
    isOpen: isOpenLeg,
  },
  ccp_nets: {
    table: 'ccp_nets',
    fields:
      'id:bigint member account accountType settlementAccount isin currency tradeDate:date settlementDate:date ' +
      'placeOfTrade gross:boolean repo:json follows:bigint trades:bigint quantity:numeric amount:numeric ' +
      'rounding:numeric settledQuantity:numeric settledAmount:numeric status reason reasonText instructionRef',
    key: 'id',
    open: 'open',
    isOpen: isOpenNet,
  },
  ccp_conversions: { table: 'ccp_conversions', fields: 'eventId isin quantity:numeric' },
  ccp_confirmations: {
    table: 'ccp_confirmations',
    fields: 'id:bigint member ref acceptedOn:date counterparty repo:json status reason reasonText marketRef',
    key: 'id',
    open: "status = 'NMAT'",
  },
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
  ccp_contributions: {
    table: 'ccp_contributions',
    fields: 'member part required:numeric status leavesOn:date derivativesDays:json',
    key: 'member, part',
  },
  ccp_fund_payments: {
    table: 'ccp_fund_payments',
    fields:
      'id:bigint member kind part amount:numeric dueOn:date sale:json calculationId:bigint status requestRef daysLate:bigint',
    key: 'id',
    open: "status IN ('PEND', 'PENF')",
  },
  ccp_defaults: {
    table: 'ccp_defaults',
    fields: 'member declaredOn:date status covered:numeric advanced:numeric uncovered:numeric',
    key: 'member',
    open: "status = 'declared'",
  },
};
