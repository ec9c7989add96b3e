import type { Department } from '../department.ts';
import {
  compensateOverdue,
  finishBuyIn,
  followNets,
  followSplit,
  hearBuyInNotice,
  hearEnding,
} from './buy-ins.ts';
import { settleLapsed } from './lapse.ts';
import { collectPenalties, hearPenalties, hearPenaltyTransfer } from './penalties.ts';

/** Passes on the penalties of the clearing house's instructions, and buys in what members fail to deliver. */
export const discipline: Department = {
  hears: {
    'cleared-penalties': hearPenalties,
    'cash-transfer-status': hearPenaltyTransfer,
    'buy-in-notice': hearBuyInNotice,
    'settlement-status': hearEnding,
    'settlement-confirmation': followNets,
    'security-split': followSplit,
    'rights-lapsed': settleLapsed,
  },
  obeys: { 'finish-buy-in': finishBuyIn },
  events: [
    { name: 'penalty-payments', at: ({ dayStart }) => dayStart, run: collectPenalties },
    { name: 'buy-in-deadlines', at: ({ dayEnd }) => dayEnd, run: compensateOverdue },
  ],
};
