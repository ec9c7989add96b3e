import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { isCurrency } from '../../../basics/identifiers.ts';
import { STANDING_ORDERS, STATUS_CHANGES } from '../../../core/depository/custody/register.ts';
import type { Instruction } from '../../../core/depository/instruction.ts';
import { REPORTS } from '../../../core/depository/reporting/register.ts';
import type { Balance } from '../../../core/ledger/ledger.ts';
import { type Cell, spreadsheet } from '../../../formats/spreadsheet.ts';
import { day } from '../../../formats/values.ts';
import { requireBooksFrom } from '../../../store/archive/catalogue.ts';
import { postingsOf, type PostingThen, readAssetsEverHeld } from '../../../store/depository/history.ts';
import { readInstructions, readLastEntry, readPositions } from '../../../store/depository/queries.ts';
import type { Viewer } from '../../../store/rows.ts';
import { accountsRoute } from '../accounts.ts';
import { listing } from '../listing.ts';
import {
  Download,
  download,
  participantFilter as participant,
  plainText,
  route,
  type Services,
  viewerOf,
} from '../route.ts';

const PAGE = 1000;
const file = { method: 'get', access: 'key', answer: download } as const;

const quantityOf = ({ asset, quantity }: Balance): Cell => ({
  number: isCurrency(asset) ? formatMoney(quantity) : formatQuantity(quantity),
});
const number = (value: Hundredths | undefined, format: (value: Hundredths) => string): Cell =>
  value === undefined ? undefined : { number: format(value) };
const date = (value: string | undefined): Cell => (value ? { day: value } : undefined);

const POSITION_COLUMNS = {
  participant: ({ owner }: Balance) => owner,
  account: ({ account }: Balance) => account,
  asset: ({ asset }: Balance) => asset,
  status: ({ status }: Balance) => status,
  quantity: quantityOf,
} satisfies Record<string, (balance: Balance) => Cell>;

const POSTING_COLUMNS: Record<string, (posting: PostingThen) => Cell> = {
  date: ({ entry }) => date(entry.day),
  time: ({ entry }) => date(warsawTime(entry.at).slice(0, 19).replace('T', ' ')),
  ...Object.fromEntries(
    Object.entries(POSITION_COLUMNS).map(([name, cellOf]) => [
      name,
      ({ entry }: PostingThen) => cellOf(entry),
    ]),
  ),
  cause: ({ entry }) => entry.cause,
  ref: ({ entry, instruction }) => instruction?.ref ?? entry.ref,
  counterparty: ({ instruction }) => instruction?.counterparty,
  transactionType: ({ instruction }) => instruction?.transactionType,
};

/** A rejected instruction has few of its terms. */
const INSTRUCTION_COLUMNS: Record<string, (instruction: Partial<Instruction>) => Cell> = {
  number: ({ id }) => ({ number: String(id) }),
  ...Object.fromEntries(
    (
      [
        'ref',
        'participant',
        'account',
        'movement',
        'counterparty',
        'isin',
        'status',
        'reason',
        'reasonText',
        'transactionType',
        'hold',
        'currency',
      ] as const
    ).map((field) => [field, (each: Partial<Instruction>) => each[field]]),
  ),
  amount: ({ amount, currency }) => number(currency ? amount : undefined, formatMoney),
  settledAmount: ({ settledAmount, currency }) => number(currency ? settledAmount : undefined, formatMoney),
  quantity: ({ quantity }) => number(quantity, formatQuantity),
  settledQuantity: ({ settledQuantity }) => number(settledQuantity, formatQuantity),
  tradeDate: ({ tradeDate }) => date(tradeDate),
  settlementDate: ({ settlementDate }) => date(settlementDate),
};

async function* allInstructions(
  { database }: Services,
  viewer: Viewer,
  open: boolean | undefined,
): AsyncGenerator<Instruction> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const page = await readInstructions(database, viewer, { after, open, limit: PAGE });
    yield* page;
    after = page[PAGE - 1]?.id;
  }
}

const postingsQuery = z.object({
  participant,
  from: day.default('0001-01-01'),
  to: day.default('9999-12-31'),
  account: plainText.optional(),
  asset: plainText.optional(),
});

async function* allPostings(
  { database, reference }: Services,
  viewer: Viewer,
  query: z.output<typeof postingsQuery>,
): AsyncGenerator<PostingThen> {
  const cut = { period: query, marks: { entry: await readLastEntry(database), history: 0, instruction: 0 } };
  for (const owner of viewer ? [viewer] : reference.directory.participants.keys())
    for (const { account, asset } of await readAssetsEverHeld(database, owner))
      if ((query.account ?? account) === account && (query.asset ?? asset) === asset)
        yield* postingsOf(database, [owner, account, asset], cut);
  // If the first days were archived meanwhile, this breaks the download off, so that it cannot look complete.
  await requireBooksFrom(database, query.from);
}

export const custodyRoutes = [
  accountsRoute(
    'depository',
    '/v1/accounts',
    "The caller's securities accounts, with their past and future states",
  ),
  listing({
    path: '/v1/status-changes',
    summary: "The caller's changes of asset status",
    name: 'changes',
    table: STATUS_CHANGES,
    quantities: ['quantity'],
    owner: 'sender',
    filters: { status: plainText },
  }),
  listing({
    path: '/v1/standing-orders',
    summary: "The caller's standing orders",
    name: 'orders',
    table: STANDING_ORDERS,
    owner: 'participant',
    filters: { status: plainText },
  }),
  listing({
    path: '/v1/reports',
    summary: "The caller's reports of balances and Treasury securities, and what came of them",
    name: 'reports',
    table: REPORTS,
    owner: 'participant',
    filters: { type: plainText, period: plainText },
  }),
  route({
    ...file,
    path: '/v1/positions.csv',
    summary: "The caller's holdings and cash, for a spreadsheet",
    query: z.object({ participant }),
    handle: async ({ services, caller, query }) =>
      new Download(
        'positions.csv',
        spreadsheet(
          POSITION_COLUMNS,
          await readPositions(services.database, viewerOf(caller, query.participant)),
        ),
      ),
  }),
  route({
    ...file,
    path: '/v1/postings.csv',
    summary: "The postings on the caller's accounts and cash, for a spreadsheet",
    query: postingsQuery,
    async handle({ services, caller, query }) {
      const postings = allPostings(services, viewerOf(caller, query.participant), query);
      await requireBooksFrom(services.database, query.from);
      return new Download('postings.csv', spreadsheet(POSTING_COLUMNS, postings));
    },
  }),
  route({
    ...file,
    path: '/v1/instructions.csv',
    summary: "The caller's settlement instructions, for a spreadsheet",
    query: z.object({ participant, open: z.stringbool().optional() }),
    handle: ({ services, caller, query }) =>
      new Download(
        'instructions.csv',
        spreadsheet(
          INSTRUCTION_COLUMNS,
          allInstructions(services, viewerOf(caller, query.participant), query.open),
        ),
      ),
  }),
];
