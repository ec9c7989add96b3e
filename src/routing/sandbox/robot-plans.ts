// What a robot decides to do. It does no I/O: each decision is a list of tasks.
import { EVERY_DAY, type BusinessDays } from '../../basics/calendar.ts';
import { type Instant, warsawDay } from '../../basics/dates.ts';
import { formatQuantity, hundredths } from '../../basics/decimal.ts';
import { laterBy } from '../../basics/durations.ts';
import { fitsPattern } from '../../basics/text.ts';
import { Timetable } from '../../basics/timetable.ts';
import { presetAccountsOf } from '../../core/ccp/members.ts';
import type { RepoInstruction } from '../../messages/ccp/confirmation.ts';
import { statusesIn } from '../../messages/gist.ts';
import type { Message, MessageOf } from '../../messages/message.ts';
import { lotOf, nominalOn } from '../../messages/quantities.ts';
import {
  ROBOT_CHANNEL,
  type RobotBehaviour,
  type RobotCondition,
  type RobotQuote,
  type RobotTrade,
} from '../../messages/sandbox.ts';
import type {
  Allegement,
  SettlementInstruction,
  SettlementStatus,
  SettlementTerms,
} from '../../messages/settlement.ts';
import type { CausedReply } from '../../store/sandbox/replies.ts';
import type { PlannedTask, Task } from '../../store/sandbox/tasks.ts';
import { draw, instructionFor, MISTAKES, ordersFor, otherSideOf, type Situation } from './robot-terms.ts';

/**
 * A filled order is replaced only after this time. Otherwise two robots whose quotes cross would trade for ever without
 * the clock moving.
 */
const REQUOTE_AFTER_MS = 60_000;

export type Heard = Pick<CausedReply, 'seq' | 'causeRef' | 'causeChannel'> & { readonly message: Message };

export interface Plan {
  readonly tasks?: readonly PlannedTask[];
  /** What wakes or drops the tasks that were planned before, and when those that it wakes are due. */
  readonly news?: { readonly text: string; readonly dueAt: Instant };
}

export const ended = (ref: string): string => `ended ${ref}`;
export const filled = (ref: string): string => `filled ${ref}`;
const removed = (allegementRef: string): string => `removed ${allegementRef}`;

const after = ({ directory }: Situation, from: Instant, duration: string | undefined): Instant | undefined =>
  duration === undefined ? undefined : laterBy(from, duration, directory.poland);

function isChosen(
  situation: Situation,
  when: RobotCondition,
  terms: SettlementTerms,
  theirRef: string,
): boolean {
  const { ref, isin, amount: range, chance = 1 } = when;
  const value = terms.amount && hundredths(terms.amount.value);
  const isInRange = (amount: bigint): boolean =>
    (range?.from === undefined || amount >= hundredths(range.from)) &&
    (range?.to === undefined || amount <= hundredths(range.to));
  return (
    (ref === undefined || fitsPattern(ref, theirRef) || fitsPattern(ref, terms.commonRef)) &&
    (isin === undefined || isin === terms.isin) &&
    (range === undefined || (value !== undefined && isInRange(value))) &&
    draw(situation, theirRef) < chance
  );
}

/**
 * Whether the behaviour can apply to this trade. A robot can only be short of what it owes, and only be wrong about a
 * field that the trade has.
 */
function isPossible(
  { directory }: Situation,
  { wrong, short, part }: RobotBehaviour,
  own: SettlementTerms,
): boolean {
  if (wrong) return MISTAKES[wrong](own, directory) !== undefined;
  if (short === 'cash')
    return own.amount !== undefined && (own.movement === 'receive') === !own.amount.value.startsWith('-');
  return (short ?? part) === undefined || own.movement === 'deliver';
}

function behaviourFor(
  situation: Situation,
  { causeRef }: Heard,
  own: SettlementTerms,
  canBe: (then: RobotBehaviour) => boolean = () => true,
): RobotBehaviour {
  const rule = situation.robot.rules?.find(
    ({ when = {}, then }) =>
      isChosen(situation, when, own, causeRef ?? '') && isPossible(situation, then, own) && canBe(then),
  );
  return rule?.then ?? {};
}

/** That percentage of a delivery as it is booked, in whole lots. */
function partOf(
  { directory, businessDay }: Situation,
  { isin = '', quantity }: SettlementTerms,
  percent: number,
): string {
  const instrument = directory.listed(isin);
  const face = hundredths(quantity?.face ?? '0');
  const nominal = nominalOn(instrument, businessDay);
  const booked = quantity?.units ? hundredths(quantity.units) : nominal ? (face * 100n) / nominal : face;
  const lot = lotOf(instrument);
  return formatQuantity(((booked * BigInt(percent)) / 100n / lot) * lot);
}

function answerAllegement(situation: Situation, heard: Heard, alleged: Allegement): PlannedTask[] {
  // A robot's own answer is alleged when it is wrong, and two robots would answer each other without end.
  if (heard.causeChannel === ROBOT_CHANNEL && /^R[AB]-\d+$/.test(heard.causeRef ?? '')) return [];
  const { code: owner, now, directory } = situation;
  const right = otherSideOf(situation, alleged, `RA-${heard.seq}`);
  const { ref, account } = right;
  const then = behaviourFor(situation, heard, right);
  if (then.silent) return [];
  const dueAt = after(situation, now, then.late) ?? now;
  const until = after(situation, dueAt, then.for);
  const removal = removed(alleged.ref);
  const whileAlleged = (at: Instant, task: Task): PlannedTask => ({
    owner,
    dueAt: at,
    droppedBy: removal,
    task,
  });
  const instruct = (message: SettlementInstruction, at = dueAt): PlannedTask =>
    whileAlleged(at, { kind: 'send', message });

  if (then.wrong) {
    const wrong = { ...right, ...MISTAKES[then.wrong](right, directory) };
    const message = {
      ...wrong,
      kind: 'cancellation-request',
      ref: `RC-${heard.seq}`,
      instructionRef: ref,
    } as const;
    return [
      instruct(wrong),
      { owner, dueAt: until, wokenBy: removal, task: { kind: 'send', message, onlyIf: { unmatched: ref } } },
      ...(until === undefined ? [] : [instruct({ ...right, ref: `RB-${heard.seq}` }, until)]),
    ];
  }
  if (then.hold) {
    const modifications = [{ instructionRef: ref, hold: false }];
    const message = { kind: 'modification-request', ref: `RH-${heard.seq}`, account, modifications } as const;
    const release: PlannedTask = {
      owner,
      dueAt: until,
      task: { kind: 'send', message, onlyIf: { open: ref } },
    };
    return [instruct({ ...right, hold: true }), ...(until === undefined ? [] : [release])];
  }
  if ((then.short ?? then.part) === undefined) return [instruct(right)];
  const lacking =
    then.short === 'cash'
      ? { asset: right.amount?.currency ?? '', keep: '0' }
      : { asset: right.isin ?? '', account, keep: partOf(situation, right, then.part ?? 0) };
  return [
    whileAlleged(dueAt, { kind: 'set-aside', ...lacking, until, wokenBy: ended(ref) }),
    instruct(right),
  ];
}

function agreeToCancel(
  { code: owner, now, account }: Situation,
  seq: number,
  status: SettlementStatus,
): PlannedTask {
  const message: Message = {
    ...status,
    kind: 'cancellation-request',
    ref: `RC-${seq}`,
    createdAt: undefined,
    instructionRef: status.relatedRef,
    account: status.account ?? account,
  };
  return { owner, dueAt: now, task: { kind: 'send', message } };
}

/** The clearing house tells the other side of a repo in that side's own terms, which lack only its account. */
function confirmRepo(situation: Situation, heard: Heard, notice: MessageOf<'repo-status'>): PlannedTask[] {
  const { code: owner, now, directory } = situation;
  if (heard.causeChannel === ROBOT_CHANNEL) return [];
  const isSimple = ({ short, hold, part, wrong, for: lasts }: RobotBehaviour): boolean =>
    (short ?? hold ?? part ?? lasts) === undefined && ['amount', 'quantity', undefined].includes(wrong);
  const then = behaviourFor(situation, heard, notice, isSimple);
  if (then.silent) return [];
  const side = notice.movement === 'deliver' ? 'seller' : 'buyer';
  const [account] = presetAccountsOf(directory, owner);
  const message: RepoInstruction = {
    ...notice,
    ...(then.wrong && MISTAKES[then.wrong](notice, directory)),
    kind: 'repo-instruction',
    ref: `RA-${heard.seq}`,
    createdAt: undefined,
    servicerRef: undefined,
    [`${side}Clearer`]: { code: owner, account: account?.id },
    [`${side}AccountType`]: account?.type,
  };
  const onlyIf = { unmatchedRepo: Number(notice.servicerRef) };
  return [{ owner, dueAt: after(situation, now, then.late) ?? now, task: { kind: 'send', message, onlyIf } }];
}

export function reactTo(situation: Situation, heard: Heard): Plan {
  const { message, seq } = heard;
  const { now } = situation;
  const statuses = statusesIn(message).map(({ code }) => code);
  const has = (...codes: string[]): boolean => codes.some((code) => statuses.includes(code));
  const { relatedRef } = message as { relatedRef?: string };
  if (message.kind === 'allegement') return { tasks: answerAllegement(situation, heard, message) };
  if (message.kind === 'allegement-removal')
    return { news: { text: removed(message.allegementRef ?? ''), dueAt: now } };
  if (relatedRef === undefined)
    return message.kind === 'repo-status' && has('NMAT')
      ? { tasks: confirmRepo(situation, heard, message) }
      : {};
  if (message.kind === 'settlement-status' && has('CPRC'))
    return { tasks: [agreeToCancel(situation, seq, message)] };
  if (has('FILL')) return { news: { text: filled(relatedRef), dueAt: now + REQUOTE_AFTER_MS } };
  const isSettled = message.kind === 'settlement-confirmation' && message.part !== 'PAIN';
  return isSettled || has('REJT', 'CAND', 'CNCL', 'EXPD')
    ? { news: { text: ended(relatedRef), dueAt: now } }
    : {};
}

export function startTrade(situation: Situation, trade: RobotTrade, ref: string): PlannedTask[] {
  const message = instructionFor(situation, trade, ref);
  return [{ owner: situation.code, dueAt: situation.now, task: { kind: 'send', message } }];
}

export function startQuote(situation: Situation, quote: RobotQuote, ref: string): PlannedTask[] {
  const { code: owner, now: dueAt } = situation;
  return ordersFor(situation, quote, ref).map((order) => ({
    owner,
    dueAt,
    task: { kind: 'quote', order, round: 1 },
  }));
}

function nextTimeAt(calendar: BusinessDays, at: string, since: Instant): Instant {
  const [next] = new Timetable(calendar, { from: '00:00', to: '24:00' }, [{ at, name: '' }]).eventsAfter(
    since,
  );
  return next?.at ?? Infinity;
}

/** Each daily trade and quote, with its first time after `since`. A trade that the market no longer allows is left out. */
export function dailyMoves(
  { robot, directory }: Pick<Situation, 'robot' | 'directory'>,
  since: Instant,
): { at: Instant; start: (situation: Situation) => PlannedTask[] }[] {
  const refOf = (prefix: string, index: number, { now }: Situation): string =>
    `${prefix}-${warsawDay(now).slice(2).replaceAll('-', '')}-${index + 1}`;
  const trades = (robot.trades ?? []).map((trade, index) => ({
    at: directory.instruments.has(trade.isin) ? nextTimeAt(directory.poland, trade.at, since) : Infinity,
    start: (situation: Situation) => startTrade(situation, trade, refOf('RT', index, situation)),
  }));
  const quotes = (robot.quotes ?? []).map((quote, index) => ({
    at: nextTimeAt(EVERY_DAY, quote.at, since),
    start: (situation: Situation) => startQuote(situation, quote, refOf('RQ', index, situation)),
  }));
  return [...trades, ...quotes];
}
