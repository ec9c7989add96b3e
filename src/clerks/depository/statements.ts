import { groupedBy, total } from '../../basics/lists.ts';
import type { Format } from '../../messages/message.ts';
import type { Viewpoint } from '../../messages/quantities.ts';
import type { Participant } from '../../messages/reference.ts';
import {
  type PendingInstruction,
  type StatementKind,
  type StatementOrder,
  STATEMENTS,
} from '../../messages/statements.ts';
import {
  type HoldingThen,
  pendingThen,
  postingsOf,
  readAssetsEverHeld,
  readCandidates,
  readHoldingsThen,
} from '../../store/depository/history.ts';
import type { ClerkContext, AddressedDraft } from '../clerk.ts';
import { paged } from './pages.ts';
import { holdingLines, type MovementLine, movementsOn, pendingLine, postingLine } from './statement-lines.ts';

/** So many lines of the greatest length fit the 10,000 characters of an MT. */
export const LINES_AN_MT: Readonly<Record<StatementKind, number>> = {
  holdings: 18,
  postings: 13,
  pending: 10,
};
const LINES_A_DOCUMENT = 500;
const ACCOUNTS_AT_ONCE = 200;

/** The statements of one member for one order. */
interface Job extends ClerkContext, Viewpoint {
  readonly order: StatementOrder;
  readonly owner: string;
  readonly recipient: string;
  readonly format: Format;
}

const headingOf = (
  { order: { request, number } }: Job,
  account: string,
  lines: readonly unknown[],
): object => ({
  relatedRef: request?.ref,
  statementNumber: String(number),
  frequency: request ? 'ADHO' : 'DAIL',
  account,
  active: lines.length > 0,
});

const pageSize = ({ format }: Job, kind: StatementKind): number =>
  format === 'iso15022' || kind === 'pending' ? LINES_AN_MT[kind] : LINES_A_DOCUMENT;

async function* holdingsStatement(
  job: Job,
  account: string,
  holdings: readonly HoldingThen[],
): AsyncGenerator<AddressedDraft> {
  const wanted = holdings.filter(({ status }) => (job.order.request?.assetStatus ?? status) === status);
  for await (const { page, lines } of paged(holdingLines(job, wanted), pageSize(job, 'holdings')))
    yield {
      recipient: job.recipient,
      draft: {
        kind: 'holdings-statement',
        ...headingOf(job, account, lines),
        page,
        date: job.businessDay,
        holdings: lines,
      },
    };
}

async function* movementLines(
  job: Job,
  account: string,
  holdings: readonly HoldingThen[],
): AsyncGenerator<MovementLine> {
  for (const [isin, parts] of groupedBy(holdings, (holding) => holding.isin)) {
    const count = parts.reduce((sum, { postings }) => sum + postings, 0);
    let balance = total(parts, ({ quantity, moved }) => quantity - moved);
    let position = 0;
    for await (const posting of count > 0 ? postingsOf(job.sql, [job.owner, account, isin], job.order) : []) {
      if (posting.entry.cause === 'status') continue;
      const before = balance;
      balance += posting.entry.quantity;
      position += 1;
      yield {
        isin,
        posting: postingLine(job, posting),
        before,
        after: balance,
        isFirst: position === 1,
        isLast: position === count,
      };
    }
  }
}

async function* postingsStatement(
  job: Job,
  account: string,
  holdings: readonly HoldingThen[],
): AsyncGenerator<AddressedDraft> {
  const { recipient, order } = job;
  for await (const { page, lines } of paged(movementLines(job, account, holdings), pageSize(job, 'postings')))
    yield {
      recipient,
      draft: {
        kind: 'postings-statement',
        ...headingOf(job, account, lines),
        page,
        period: order.period,
        instruments: movementsOn(job, lines),
      },
    };
}

async function* pendingLines(job: Job, ids: readonly number[]): AsyncGenerator<PendingInstruction> {
  for await (const instruction of pendingThen(job.sql, ids, job.order))
    if ((job.order.request?.isin ?? instruction.isin) === instruction.isin)
      yield pendingLine(job, instruction);
}

async function* pendingStatements(
  job: Job,
  accounts: readonly string[] | undefined,
): AsyncGenerator<AddressedDraft> {
  const candidates = await readCandidates(job.sql, job.owner, job.order);
  for (const account of accounts ?? candidates.keys())
    for await (const { page, lines } of paged(
      pendingLines(job, candidates.get(account) ?? []),
      pageSize(job, 'pending'),
    ))
      if (accounts ?? lines.length > 0)
        yield {
          recipient: job.recipient,
          draft: {
            kind: 'pending-statement',
            ...headingOf(job, account, lines),
            page,
            date: job.businessDay,
            instructions: lines,
          },
        };
}

/**
 * A request is answered for every account that it names. The daily statements leave out an account that has nothing to
 * report.
 */
async function* statementsOf(job: Job, kinds: readonly StatementKind[]): AsyncGenerator<AddressedDraft> {
  const { sql, owner, order } = job;
  const { accounts: asked, isin } = order.request ?? {};
  const accounts = kinds.every((kind) => kind === 'pending')
    ? []
    : (asked ?? [...new Set((await readAssetsEverHeld(sql, owner)).map(({ account }) => account))]);
  for (let at = 0; at < accounts.length; at += ACCOUNTS_AT_ONCE) {
    const some = accounts.slice(at, at + ACCOUNTS_AT_ONCE);
    const found = (await readHoldingsThen(sql, owner, some, order)).filter(
      (holding) => (isin ?? holding.isin) === holding.isin,
    );
    const byAccount = groupedBy(found, ({ account }) => account);
    for (const account of some) {
      const holdings = byAccount.get(account) ?? [];
      if (kinds.includes('holdings') && (asked ?? holdings.length > 0))
        yield* holdingsStatement(job, account, holdings);
      if (kinds.includes('postings') && (asked ?? holdings.some(({ postings }) => postings > 0)))
        yield* postingsStatement(job, account, holdings);
    }
  }
  if (kinds.includes('pending')) yield* pendingStatements(job, asked);
}

/** Only a member on ISO 15022 gets its pending instructions unasked. */
const dailyKinds = ({ statements, format }: Participant): readonly StatementKind[] =>
  statements ?? STATEMENTS.filter((kind) => kind !== 'pending' || format === 'iso15022');

export async function* makeStatements(
  order: StatementOrder,
  context: ClerkContext,
): AsyncGenerator<AddressedDraft> {
  const { participants } = context.directory;
  const jobFor = (owner: string, recipient: string): Job => ({
    ...context,
    // One statement gives every face amount at the nominal of its last day, so that its figures add up.
    businessDay: order.period.to,
    order,
    owner,
    recipient,
    format: participants.get(recipient)?.format ?? 'kdpw',
  });
  if (order.request)
    yield* statementsOf(jobFor(order.request.owner, order.request.recipient), [order.request.statement]);
  else
    for (const participant of participants.values())
      yield* statementsOf(jobFor(participant.code, participant.code), dailyKinds(participant));
}
