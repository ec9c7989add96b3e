import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

/** One member's side of a novated trade. The clearing house is on the other. */
export interface Leg {
  readonly id: number;
  readonly tradeId: number;
  readonly netId: number;
  readonly member: string;
  readonly account: string;
  /** The trading member. */
  readonly trader: string;
  /** Not given for a confirmed repo. */
  readonly venue: string | undefined;
  readonly executionRef: string;
  readonly orderRef: string | undefined;
  readonly placeOfTrade: string;
  readonly tradedAt: string;
  readonly settlementDate: Day;
  readonly isin: string;
  readonly side: 'buy' | 'sell';
  readonly quantity: Hundredths;
  readonly price: string;
  readonly currency: string;
  readonly amount: Hundredths;
  readonly settledQuantity: Hundredths;
  /** CLSD: closed out after its member's default. */
  readonly status: 'PEND' | 'STLD' | 'CAND' | 'CLSD';
  /** It has finished, but the day's statement has yet to list it. */
  readonly unreported: boolean;
}

/** `mappings/codes/net-status.tsv` explains each. */
export type NetStatus =
  'OPEN' | 'FLAT' | 'SENT' | 'PEND' | 'PENF' | 'REJT' | 'CAND' | 'DFLT' | 'STLD' | 'CLSD' | 'VOID';

export interface RepoLeg {
  readonly tradingMode: 'ZR' | 'ZB';
  readonly phase: 'OPEN' | 'CLOS';
  readonly marketRef: string;
  /** On the opening leg. */
  readonly closingDate?: Day;
}

/** What one account and the clearing house owe each other. Quantities and amounts are positive when the member gets them. */
export interface Net {
  readonly id: number;
  readonly member: string;
  readonly account: string;
  readonly accountType: string;
  readonly settlementAccount: string | undefined;
  readonly isin: string;
  readonly currency: string;
  /** The earliest of its trades. */
  readonly tradeDate: Day;
  readonly settlementDate: Day;
  /** VARI if its trades have several. */
  readonly placeOfTrade: string;
  /** It takes no further trades. */
  readonly gross: boolean;
  readonly repo: RepoLeg | undefined;
  /** The net that must settle before this one is instructed. */
  readonly follows: number | undefined;
  readonly trades: number;
  readonly quantity: Hundredths;
  readonly amount: Hundredths;
  /** The part of `quantity` that its trades do not show, because a split converts a net as a whole. */
  readonly rounding: Hundredths;
  readonly settledQuantity: Hundredths;
  readonly settledAmount: Hundredths;
  readonly status: NetStatus;
  readonly reason: string | undefined;
  readonly reasonText: string | undefined;
  readonly instructionRef: string | undefined;
}

export const isOpenLeg = ({ status, unreported }: Leg): boolean => status === 'PEND' || unreported;
export const isOpenNet = ({ status }: Net): boolean =>
  status !== 'STLD' && status !== 'CLSD' && status !== 'VOID';
export const isInstructed = ({ status }: Net): boolean =>
  status === 'SENT' || status === 'PEND' || status === 'PENF';
export const remainingQuantity = (net: Net): Hundredths => net.quantity - net.settledQuantity;
export const remainingAmount = (net: Net): Hundredths => net.amount - net.settledAmount;

export function nettingKey(
  net: Pick<Net, 'member' | 'account' | 'isin' | 'currency' | 'settlementDate'>,
): string {
  return `${net.member} ${net.account} ${net.isin} ${net.currency} ${net.settlementDate}`;
}

export class ClearingBooks {
  readonly legs: Table<number, Leg>;
  readonly nets: Table<number, Net>;
  readonly legsByNet: Lookup<Leg>;
  /** The buying leg, by venue and reference. The selling leg has the next number. */
  readonly tradesByRef: Lookup<Leg>;
  /** The nets that still take trades, by `nettingKey`. */
  readonly collecting: Lookup<Net>;
  readonly netsByInstruction: Lookup<Net>;
  readonly followers: Lookup<Net>;

  constructor(work: UnitOfWork) {
    this.legs = work.numbered<Leg>('ccp_legs', isOpenLeg);
    this.nets = work.numbered<Net>('ccp_nets', isOpenNet);
    this.legsByNet = new Lookup(this.legs, ({ netId }) => [String(netId)]);
    this.tradesByRef = new Lookup(this.legs, ({ venue, executionRef, side }) =>
      venue && side === 'buy' ? [`${venue} ${executionRef}`] : [],
    );
    this.collecting = new Lookup(
      this.nets,
      (net) => (net.status === 'OPEN' && !net.gross ? [nettingKey(net)] : []),
      (a, b) => a.status !== b.status || a.isin !== b.isin,
    );
    this.netsByInstruction = new Lookup(
      this.nets,
      ({ instructionRef }) => (instructionRef ? [instructionRef] : []),
      (a, b) => a.instructionRef !== b.instructionRef,
    );
    this.followers = new Lookup(this.nets, ({ follows }) => (follows ? [String(follows)] : []));
  }

  /** Those that have not finished, oldest first. */
  legsIn({ id }: Net): Leg[] {
    return this.legsByNet.get(String(id)).filter(({ status }) => status === 'PEND');
  }
}
