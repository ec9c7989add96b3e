import type { Department } from '../department.ts';
import { cancelByOperator, expireUnmatched, followSplit, receiveRepoInstruction } from './instructions.ts';

/** The platform on which two clearing members confirm a repo or a buy/sell-back, which is then cleared. */
export const confirmation: Department = {
  accepts: { 'repo-instruction': receiveRepoInstruction },
  hears: { 'security-split': followSplit },
  obeys: { 'cancel-repo-instruction': cancelByOperator },
  events: [{ name: 'repo-expiry', at: ({ dayEnd }) => dayEnd, run: expireUnmatched }],
};
