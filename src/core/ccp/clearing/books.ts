import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { ClearingAccount } from '../../../messages/ccp/index.ts';
import { ClaimPeriods } from '../../claim-periods.ts';
import { Lookup } from '../../lookup.ts';
import { column, defineTable, type RowOf } from '../../table.ts';
import { Register } from '../../unit-of-work.ts';

/** One member's side of a novated trade. The clearing house is on the other. */
export const LEGS = defineTable({
  name: 'ccp_legs',
  key: ['id'],
  openWhile: ({ status, unreported }) => status === 'PEND' || unreported,
  changing: ['isin', 'quantity', 'price', 'settledQuantity', 'status', 'unreported'],
  columns: {
    id: column.integer,
    tradeId: column.integer,
    netId: column.integer,
    member: column.text,
    account: column.text,
    /** The trading member. */
    trader: column.text,
    /** Not given for a confirmed repo. */
    venue: column.text.orUndefined(),
    executionRef: column.text,
    orderRef: column.text.orUndefined(),
    placeOfTrade: column.text,
    tradedAt: column.text,
    settlementDate: column.day,
    isin: column.text,
    side: column.oneOf<'buy' | 'sell'>(),
    quantity: column.hundredths,
    price: column.text,
    currency: column.text,
    amount: column.hundredths,
    settledQuantity: column.hundredths,
    /** CLSD: closed out after its member's default. */
    status: column.oneOf<'PEND' | 'STLD' | 'CAND' | 'CLSD'>(),
    /** It has finished, but the day's statement has yet to list it. */
    unreported: column.boolean,
  },
});
export type Leg = RowOf<typeof LEGS>;

/** Negative for a sale. */
export const boughtIn = ({ side, quantity }: Leg): Hundredths => (side === 'buy' ? quantity : -quantity);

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

/** What makes a net a claim. */
export interface NetClaim {
  readonly eventId: string;
  /** The instruction of the net that it arises from, if the depository has that. */
  readonly tradeRef?: string;
}

/** The terms that decide whether a net gives a claim. An obligation that replaces a net inherits them. */
export interface ClaimBasis {
  readonly settlementDate: Day;
  readonly tradingMode?: RepoLeg['tradingMode'];
}

/** What one account and the clearing house owe each other. Quantities and amounts are positive when the member gets them. */
export const NETS = defineTable({
  name: 'ccp_nets',
  key: ['id'],
  openWhile: ({ status }) => status !== 'STLD' && status !== 'CLSD' && status !== 'VOID',
  columns: {
    id: column.integer,
    member: column.text,
    account: column.text,
    accountType: column.text,
    settlementAccount: column.text.orUndefined(),
    isin: column.text,
    currency: column.text,
    /** The earliest of its trades. */
    tradeDate: column.day,
    settlementDate: column.day,
    /** VARI if its trades have several. */
    placeOfTrade: column.text,
    /** It takes no further trades. */
    gross: column.boolean,
    repo: column.json<RepoLeg>().orUndefined(),
    claim: column.json<NetClaim>().optional(),
    basis: column.json<ClaimBasis>().optional(),
    /** The net that must settle before this one is instructed. */
    follows: column.integer.orUndefined(),
    trades: column.integer,
    quantity: column.hundredths,
    amount: column.hundredths,
    /** The part of `quantity` that its trades do not show, because a split converts a net as a whole. */
    rounding: column.hundredths,
    settledQuantity: column.hundredths,
    settledAmount: column.hundredths,
    status: column.oneOf<NetStatus>(),
    reason: column.text.orUndefined(),
    reasonText: column.text.orUndefined(),
    instructionRef: column.text.orUndefined(),
  },
});
export type Net = RowOf<typeof NETS>;

/** What splits and lapses have added to the nets in a security, or taken from them. The audit needs it. */
export const CONVERSIONS = defineTable({
  name: 'ccp_conversions',
  columns: { eventId: column.text, isin: column.text, quantity: column.hundredths },
});

/** What a net is owed of a distribution. All figures are negative where the member owes. */
export const CLEARED_CLAIMS = defineTable({
  name: 'ccp_claims',
  key: ['id'],
  openWhile: { status: 'noted' },
  columns: {
    id: column.integer,
    eventId: column.text,
    netId: column.integer,
    member: column.text,
    account: column.json<ClearingAccount>(),
    /** Of the event's own security. */
    balance: column.hundredths,
    /** What that brings, once the holders have been paid. */
    isin: column.text.orUndefined(),
    quantity: column.hundredths,
    currency: column.text.orUndefined(),
    amount: column.hundredths,
    status: column.oneOf<'noted' | 'instructed' | 'void' | 'reversed'>(),
  },
});
export type ClearedClaim = RowOf<typeof CLEARED_CLAIMS>;

export const isInstructed = ({ status }: Net): boolean =>
  status === 'SENT' || status === 'PEND' || status === 'PENF';
export const remainingQuantity = (net: Net): Hundredths => net.quantity - net.settledQuantity;
export const remainingAmount = (net: Net): Hundredths => net.amount - net.settledAmount;

export const basisOf = ({ basis, settlementDate, repo }: Net): ClaimBasis =>
  basis ?? { settlementDate, ...(repo && { tradingMode: repo.tradingMode }) };

export function nettingKey(
  net: Pick<Net, 'member' | 'account' | 'isin' | 'currency' | 'settlementDate'>,
): string {
  return `${net.member} ${net.account} ${net.isin} ${net.currency} ${net.settlementDate}`;
}

export class ClearingBooks extends Register {
  readonly legs = this.work.table(LEGS);
  readonly nets = this.work.table(NETS);
  readonly claimPeriods = new ClaimPeriods(this.work);
  readonly claims = this.work.table(CLEARED_CLAIMS);
  readonly claimsByEvent = new Lookup(this.claims, ({ eventId }) => [eventId]);
  readonly legsByNet = new Lookup(this.legs, ({ netId }) => [String(netId)]);
  /** The buying leg, by venue and reference. The selling leg has the next number. */
  readonly tradesByRef = new Lookup(this.legs, ({ venue, executionRef, side }) =>
    venue && side === 'buy' ? [`${venue} ${executionRef}`] : [],
  );
  /** The nets that still take trades, by `nettingKey`. */
  readonly collecting = new Lookup(
    this.nets,
    (net) => (net.status === 'OPEN' && !net.gross ? [nettingKey(net)] : []),
    (a, b) => a.status !== b.status || a.isin !== b.isin,
  );
  readonly netsByInstruction = new Lookup(
    this.nets,
    ({ instructionRef }) => (instructionRef ? [instructionRef] : []),
    (a, b) => a.instructionRef !== b.instructionRef,
  );
  readonly followers = new Lookup(this.nets, ({ follows }) => (follows ? [String(follows)] : []));

  /** Those that have not finished, oldest first. */
  legsIn({ id }: Net): Leg[] {
    return this.legsByNet.get(String(id)).filter(({ status }) => status === 'PEND');
  }
}
