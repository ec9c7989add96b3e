import type { Day, Month } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

export interface PenaltyDay {
  readonly date: Day;
  /** Not given where the instrument has none; the day then costs nothing until one comes. */
  readonly price?: string;
  /** With the figures filled in. */
  readonly formula: string;
  readonly amount: string;
}

/** Finished from the start: memory holds only the bills. */
export interface Penalty {
  readonly id: number;
  readonly type: 'SEFP' | 'LMFP';
  /** The day of the fail, or of the match. */
  readonly day: Day;
  /** The day whose report tells of it, or of its last change. */
  readonly changedOn: Day;
  readonly payer: string;
  readonly payerInstruction: number;
  readonly payerRef: string;
  readonly payee: string;
  readonly payeeInstruction: number;
  readonly payeeRef: string;
  readonly reason: string;
  readonly method: 'SECU' | 'MIXE' | 'CASH' | 'BOTH';
  readonly isin: string;
  readonly quantity: Hundredths;
  readonly cash: Hundredths;
  readonly currency: string;
  readonly days: readonly PenaltyDay[];
  readonly amount: Hundredths;
  readonly removed: boolean;
  /** The operator's reason for the last removal or restoration. */
  readonly note: string | undefined;
}

/** One member's penalties of a month and a currency, netted. */
export interface Bill {
  readonly id: number;
  readonly month: Month;
  readonly participant: string;
  readonly currency: string;
  /** For the clearing house's instructions. It collects and pays these itself. */
  readonly cleared: boolean;
  readonly debit: Hundredths;
  readonly credit: Hundredths;
  /** Of the difference, in either direction. */
  readonly paid: Hundredths;
  readonly changedOn: Day;
  readonly status: 'accruing' | 'reported' | 'paid' | 'passed-on';
}

export interface BuyIn {
  readonly id: number;
  /** The failing delivery. */
  readonly instructionId: number;
  readonly kind: 'cleared' | 'venue' | 'other';
  readonly seller: string;
  readonly buyer: string;
  readonly isin: string;
  /** `compensating` and `owed` wait for the seller's cash: the first with the instruction still held. */
  readonly stage: 'due' | 'started' | 'compensating' | 'owed' | 'done' | 'void';
  readonly deadline: Day | undefined;
  readonly agent: string | undefined;
  readonly purchaseRef: string | undefined;
  readonly bought: Hundredths;
  readonly currency: string;
  /** The price difference, or the compensation. */
  readonly amount: Hundredths;
  readonly formula: string | undefined;
}

export interface ReferencePrices {
  readonly isin: string;
  /** By day. */
  readonly prices: Readonly<Record<Day, string>>;
}

export const billKey = (bill: Pick<Bill, 'month' | 'participant' | 'currency' | 'cleared'>): string =>
  `${bill.month} ${bill.participant} ${bill.currency} ${String(bill.cleared)}`;

export class DisciplineRegister {
  readonly prices: Table<string, ReferencePrices>;
  readonly penalties: Table<number, Penalty>;
  readonly bills: Table<number, Bill>;
  readonly billsByKey: Lookup<Bill>;
  readonly buyIns: Table<number, BuyIn>;
  readonly #buyInsByInstruction: Lookup<BuyIn>;

  constructor(work: UnitOfWork) {
    this.prices = work.table<string, ReferencePrices>({
      name: 'reference_prices',
      keyOf: ({ isin }) => isin,
    });
    this.penalties = work.numbered<Penalty>('penalties', () => false);
    this.bills = work.numbered<Bill>(
      'penalty_bills',
      ({ status }) => status === 'accruing' || status === 'reported',
    );
    this.billsByKey = new Lookup(this.bills, (bill) => [billKey(bill)]);
    this.buyIns = work.numbered<BuyIn>('buy_ins', ({ stage }) => stage !== 'done' && stage !== 'void');
    this.#buyInsByInstruction = new Lookup(
      this.buyIns,
      ({ instructionId }) => [String(instructionId)],
      (a, b) => a.instructionId !== b.instructionId,
    );
  }

  buyInOf(deliveryId: number): BuyIn | undefined {
    return this.#buyInsByInstruction.get(String(deliveryId))[0];
  }
}
