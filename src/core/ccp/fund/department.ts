import type { Department } from '../department.ts';
import { setParameter } from '../parameters.ts';
import { adjustContributions } from './adjustment.ts';
import { joinFund, leaveFund, openFund } from './membership.ts';
import { attemptDue, hearPayment } from './payments.ts';
import { bookIncome, shareOutReserve } from './reserve.ts';
import { reportDerivatives, riskParameter, updateContributions } from './update.ts';

/** The settlement guarantee fund. A § is one of its rules. */
export const fund: Department = {
  hears: { 'cash-transfer-status': hearPayment },
  obeys: {
    'open-fund': openFund,
    'join-fund': joinFund,
    'leave-fund': leaveFund,
    'report-derivatives': reportDerivatives,
    'book-fund-income': bookIncome,
    'set-risk-parameter': (scope, { isin, percent }) => setParameter(scope, riskParameter(isin), percent),
  },
  events: [
    { name: 'fund-adjustment', at: (settings) => settings.fund.adjustmentAt, run: adjustContributions },
    { name: 'fund-deadline', at: (settings) => settings.fund.deadline, run: attemptDue },
    { name: 'fund-arrears', at: ({ dayEnd }) => dayEnd, run: attemptDue },
    { name: 'fund-update', at: ({ dayEnd }) => dayEnd, run: updateContributions },
    { name: 'fund-reserve', at: ({ dayEnd }) => dayEnd, run: shareOutReserve },
  ],
};
