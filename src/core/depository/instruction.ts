import type { Day, Instant } from '../../basics/dates.ts';
import type { Hundredths } from '../../basics/decimal.ts';
import type { Link, Movement, Party, RepoTerms, SettlementSystem } from '../../messages/settlement.ts';

export type InstructionStatus = 'PACK' | 'NMAT' | 'MACH' | 'PEND' | 'PENF' | 'STLD' | 'CAND' | 'REJT';

/**
 * How an instruction finds its other side.
 * - `bilateral`: it matches the counterparty's.
 * - `advice`: a venue's account of a trade, which both parties must confirm.
 * - `ccp`, `venue`, `transfer`: one message gave both sides, and they need no matching.
 */
export type Origin = 'bilateral' | 'advice' | 'ccp' | 'venue' | 'transfer';

export interface ComplexTrade {
  readonly ref: string;
  readonly kind: string;
  readonly component: number;
  readonly components: number;
}

/** Terms that most instructions do without. */
export interface Details extends Readonly<Omit<RepoTerms, 'repoType'>> {
  readonly marketRef?: string;
  readonly placeOfTrade?: string;
  readonly placeOfClearing?: string;
  readonly tradingMode?: string;
  readonly counterpartyAccount?: string;
  readonly seller?: Party;
  readonly buyer?: Party;
  readonly deliveringIntermediaries?: Party[];
  readonly receivingIntermediaries?: Party[];
  readonly tradeConditions?: string[];
  /** The form of its reference that an MT can hold, where that is another. It finds the instruction once finished. */
  readonly shortRef?: string;
  readonly links?: readonly Link[];
  readonly complex?: ComplexTrade;
  /** The place of trade is a venue whose advice must agree before this matches. */
  readonly threeSided?: boolean;
}

/** What an accepted instruction asks for. */
export interface Order {
  /** The member whose account it moves. */
  readonly participant: string;
  readonly sender: string;
  readonly origin: Origin;
  readonly ref: string;
  readonly movement: Movement;
  readonly account: string;
  readonly counterparty: string;
  readonly isin: string;
  /** In units, or in face amount where the instrument is registered so. */
  readonly quantity: Hundredths;
  /** Not given for a delivery free of payment. */
  readonly currency: string | undefined;
  /** Once matched, the amount that settles. */
  readonly amount: Hundredths;
  readonly tradeDate: Day;
  readonly settlementDate: Day;
  readonly transactionType: string;
  readonly system: SettlementSystem;
  readonly commonRef: string | undefined;
  readonly hold: boolean;
  readonly partial: boolean;
  readonly details: Details | undefined;
}

export interface Instruction extends Order {
  readonly id: number;
  readonly messageId: string;
  readonly acceptedOn: Day;
  readonly status: InstructionStatus;
  readonly reason: string | undefined;
  readonly reasonText: string | undefined;
  readonly counterpartId: number | undefined;
  readonly matchedOn: Day | undefined;
  /** When it settled in full, or was cancelled. */
  readonly finishedOn: Day | undefined;
  /** While unmatched: the instruction that differs from it in one field. */
  readonly nearId: number | undefined;
  readonly allegementRef: string | undefined;
  /** The reference of this side's request to cancel, while the other side's is awaited. */
  readonly cancellationRef: string | undefined;
  readonly settledQuantity: Hundredths;
  readonly settledAmount: Hundredths;
  /** In RTGS: the balance at which it is worth trying again. */
  readonly retryAt: Hundredths | undefined;
  /** References of linked instructions that have yet to settle first. */
  readonly awaits: readonly string[] | undefined;
  /** Some components of its complex trade have yet to arrive. */
  readonly incomplete: boolean;
}

type Certain =
  'id' | 'messageId' | 'acceptedOn' | 'status' | 'settledQuantity' | 'settledAmount' | 'incomplete';

/** Naming every field, in one order, gives all instructions one compact layout, and copies faster than spreading. */
export function instructionOf(
  order: Order,
  state: Pick<Instruction, Certain> & Partial<Instruction>,
): Instruction {
  return {
    participant: order.participant,
    sender: order.sender,
    origin: order.origin,
    ref: order.ref,
    movement: order.movement,
    account: order.account,
    counterparty: order.counterparty,
    isin: order.isin,
    quantity: order.quantity,
    currency: order.currency,
    amount: order.amount,
    tradeDate: order.tradeDate,
    settlementDate: order.settlementDate,
    transactionType: order.transactionType,
    system: order.system,
    commonRef: order.commonRef,
    hold: order.hold,
    partial: order.partial,
    details: order.details,
    id: state.id,
    messageId: state.messageId,
    acceptedOn: state.acceptedOn,
    status: state.status,
    reason: state.reason,
    reasonText: state.reasonText,
    counterpartId: state.counterpartId,
    matchedOn: state.matchedOn,
    finishedOn: state.finishedOn,
    nearId: state.nearId,
    allegementRef: state.allegementRef,
    cancellationRef: state.cancellationRef,
    settledQuantity: state.settledQuantity,
    settledAmount: state.settledAmount,
    retryAt: state.retryAt,
    awaits: state.awaits,
    incomplete: state.incomplete,
  };
}

/** A rejected instruction is kept for its sender to look up, with as much of it as made sense. */
export type RejectedInstruction = Pick<
  Instruction,
  'id' | 'messageId' | 'participant' | 'sender' | 'ref' | 'acceptedOn' | 'status' | 'reason' | 'reasonText'
> &
  Partial<Pick<Instruction, 'movement' | 'isin'>>;

export interface HistoryEntry {
  readonly instructionId: number;
  readonly id: number;
  readonly at: Instant;
  readonly status: string;
  readonly reason: string | undefined;
  readonly text: string | undefined;
}

/** The two instructions of a matched trade. */
export interface Pair {
  readonly delivery: Instruction;
  readonly receipt: Instruction;
}

export function isOpen({ status, origin }: Instruction): boolean {
  return origin === 'advice'
    ? status === 'PACK' || status === 'NMAT'
    : status !== 'STLD' && status !== 'CAND' && status !== 'REJT';
}

const MIRRORED_TYPES: Readonly<Record<string, string>> = {
  REPU: 'RVPO',
  RVPO: 'REPU',
  SBBK: 'BSBK',
  BSBK: 'SBBK',
  COLI: 'COLO',
  COLO: 'COLI',
  SECB: 'SECL',
  SECL: 'SECB',
  TRPO: 'TRVO',
  TRVO: 'TRPO',
};

/** The transaction type that the other side of the same trade gives. */
export function mirroredType(type: string): string {
  return MIRRORED_TYPES[type] ?? type;
}

export const remainingQuantity = (instruction: Instruction): Hundredths =>
  instruction.quantity - instruction.settledQuantity;
export const remainingAmount = (instruction: Instruction): Hundredths =>
  instruction.amount - instruction.settledAmount;
export const delivererOf = ({ movement, participant, counterparty }: Order): string =>
  movement === 'deliver' ? participant : counterparty;
export const receiverOf = ({ movement, participant, counterparty }: Order): string =>
  movement === 'deliver' ? counterparty : participant;
