import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../../basics/decimal.ts';
import { isCurrency } from '../../../basics/identifiers.ts';
import { CASH_ACCOUNT } from '../../../core/ledger/ledger.ts';
import { readBooksFrom } from '../../../store/archive/catalogue.ts';
import { type PostingThen, readPageOfPostings } from '../../../store/depository/history.ts';
import { paging } from '../listing.ts';
import { participantFilter, plainText, route, viewerOf } from '../route.ts';

const text = z.string().nullable();

const postingSchema = z.object({
  id: z.number(),
  date: z.string(),
  at: z.string(),
  status: z.string().describe('The status of the asset, such as AVAI'),
  quantity: z.string().describe('Negative for a debit'),
  cause: z.string(),
  ref: text,
  instructionId: z.number().nullable(),
  counterparty: text,
  transactionType: text,
});

const shown = ({ entry, instruction }: PostingThen): z.input<typeof postingSchema> => ({
  id: entry.id,
  date: entry.day,
  at: warsawTime(entry.at),
  status: entry.status,
  quantity: isCurrency(entry.asset) ? formatMoney(entry.quantity) : formatQuantity(entry.quantity),
  cause: entry.cause,
  ref: instruction?.ref ?? entry.ref ?? null,
  instructionId: instruction?.id ?? null,
  counterparty: instruction?.counterparty ?? null,
  transactionType: instruction?.transactionType ?? null,
});

export const postingRoutes = [
  route({
    method: 'get',
    path: '/v1/postings',
    summary: "The postings that make up one of the caller's balances",
    access: 'key',
    query: z.object({
      ...paging,
      participant: participantFilter,
      account: plainText.default(CASH_ACCOUNT).describe('By default the cash account'),
      asset: plainText.default('PLN').describe('An ISIN or a currency'),
    }),
    answer: z.object({
      postings: z.array(postingSchema),
      archivedBefore: z.string().optional().describe('Postings of earlier days are in the archive'),
    }),
    async handle({ services, caller, query }) {
      const owner = viewerOf(caller, query.participant) ?? caller.code;
      const page = await readPageOfPostings(services.database, [owner, query.account, query.asset], query);
      return { postings: page.map(shown), archivedBefore: await readBooksFrom(services.database) };
    },
  }),
];
