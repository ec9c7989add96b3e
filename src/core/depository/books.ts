import { shortReference } from '../../basics/references.ts';
import { AccountRegister } from '../accounts/register.ts';
import type { CodeTables, Context } from '../institution.ts';
import { Ledger } from '../ledger/ledger.ts';
import { Lookup } from '../lookup.ts';
import { SplitRegister } from '../splits.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';
import type { AccountAttributes } from './custody/accounts.ts';
import type { StatusChangeOrder } from './custody/asset-status.ts';
import { Holdings } from './custody/holdings.ts';
import type { StandingOrder } from './custody/standing-orders.ts';
import { DisciplineRegister } from './discipline/register.ts';
import { EventRegister } from './events/register.ts';
import {
  type Instruction,
  instructionOf,
  isOpen,
  type Pair,
  type RejectedInstruction,
} from './instruction.ts';
import { MatchingIndex } from './matching/matching-index.ts';
import { type Report, reportKey } from './reporting/report.ts';
import { RetryQueue } from './settlement/retry-queue.ts';

/** A long reference and the short form in which some formats repeat it have one key. */
export const memberKey = (member: string, name: string): string => `${member} ${shortReference(name)}`;

const NONE: readonly string[] = [];

function refKeys({ participant, sender, ref, origin }: Instruction): string[] {
  const issuer = memberKey(sender, ref);
  return participant === sender || origin === 'advice' ? [issuer] : [issuer, memberKey(participant, ref)];
}

/** The depository's open state, and the indexes that spare every rule a scan of it. */
export class Books {
  readonly work: UnitOfWork;
  readonly codes: CodeTables;
  readonly ledger: Ledger;
  readonly holdings: Holdings;
  readonly accounts: AccountRegister<AccountAttributes>;
  readonly instructions: Table<number, Instruction>;
  readonly statusChanges: Table<number, StatusChangeOrder>;
  readonly unmatched: MatchingIndex;
  readonly retries: RetryQueue;
  /** By member and reference. */
  readonly byRef: Lookup<Instruction>;
  /** By member and the reference that a link names. */
  readonly byLinkTarget: Lookup<Instruction>;
  /** By member and the reference of the complex trade. */
  readonly byComplexTrade: Lookup<Instruction>;
  /** By the number of the instruction that they nearly match. */
  readonly byNearMatch: Lookup<Instruction>;
  readonly standingOrders: Table<number, StandingOrder>;
  /** By member, and by member and reference. */
  readonly standingOrdersBy: Lookup<StandingOrder>;
  readonly events: EventRegister;
  readonly splits: SplitRegister;
  readonly discipline: DisciplineRegister;
  readonly reports: Table<number, Report>;
  readonly currentReports: Lookup<Report>;

  constructor(work: UnitOfWork, codes: CodeTables) {
    this.work = work;
    this.codes = codes;
    this.ledger = new Ledger(work);
    this.holdings = new Holdings(this.ledger);
    this.accounts = new AccountRegister(work);
    const instructions = work.numbered('instructions', isOpen);
    this.instructions = instructions;
    this.statusChanges = work.numbered<StatusChangeOrder>(
      'status_changes',
      ({ status }) => status === 'PEND',
    );
    this.unmatched = new MatchingIndex(instructions);
    this.retries = new RetryQueue(instructions);
    this.byRef = new Lookup(instructions, refKeys);
    this.byLinkTarget = new Lookup(
      instructions,
      ({ sender, details }) => details?.links?.map(({ ref }) => memberKey(sender, ref)) ?? NONE,
    );
    this.byComplexTrade = new Lookup(
      instructions,
      ({ sender, details }) => (details?.complex ? [memberKey(sender, details.complex.ref)] : NONE),
      (a, b) => a.details !== b.details,
    );
    this.byNearMatch = new Lookup(
      instructions,
      ({ nearId }) => (nearId ? [String(nearId)] : NONE),
      (a, b) => a.nearId !== b.nearId,
    );
    this.standingOrders = work.numbered<StandingOrder>(
      'standing_orders',
      ({ status }) => status === 'active',
    );
    this.standingOrdersBy = new Lookup(this.standingOrders, ({ participant, ref }) => [
      participant,
      memberKey(participant, ref),
    ]);
    this.events = new EventRegister(work);
    this.splits = new SplitRegister(work);
    this.discipline = new DisciplineRegister(work);
    this.reports = work.numbered<Report>('reports', ({ current }) => current);
    this.currentReports = new Lookup(this.reports, (report) => [reportKey(report)]);
  }

  /** Changes the instruction as it stands now, which may be later than the caller's copy. */
  update({ id }: Instruction, changes: Partial<Instruction>): Instruction {
    const current = this.instructions.require(id);
    return this.instructions.put(Object.assign(instructionOf(current, current), changes));
  }

  /** It is finished from the start, so no rule that needs its missing terms ever sees it. */
  keepRejected(instruction: RejectedInstruction): void {
    this.instructions.put(instruction as Instruction);
  }

  /** Both sides as they stand now; undefined if the instruction is unmatched or finished. */
  pairOf({ id }: Pick<Instruction, 'id'>): Pair | undefined {
    const own = this.instructions.get(id);
    if (own?.counterpartId === undefined) return undefined;
    const other = this.instructions.require(own.counterpartId);
    return own.movement === 'deliver' ? { delivery: own, receipt: other } : { delivery: other, receipt: own };
  }

  /** The numbers of the open instructions that pass a test, oldest first. */
  select(test: (instruction: Instruction) => boolean): Float64Array {
    const ids: number[] = [];
    for (const instruction of this.instructions.values()) if (test(instruction)) ids.push(instruction.id);
    return Float64Array.from(ids).sort();
  }
}

/** What every rule of the depository works with. */
export interface Scope extends Context {
  readonly books: Books;
}
