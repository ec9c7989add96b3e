import { z } from 'zod';
import { addDays, warsawDay } from '../../../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../../../basics/decimal.ts';
import { NotFound } from '../../../../basics/errors.ts';
import { total } from '../../../../basics/lists.ts';
import {
  type Account,
  arrearsOf,
  type CoveredOrder,
  type Figure,
  type Payment,
  type Pledge,
  type Position,
} from '../../../../core/energy-clearing/books.ts';
import { viewOfFunds } from '../../../../core/energy-clearing/margins/funds.ts';
import { inForce } from '../../../../core/energy-clearing/parameters.ts';
import { seriesOf, volumeOf } from '../../../../core/energy-clearing/series.ts';
import { viewOfPayment } from '../../../../core/energy-clearing/settlement/payments.ts';
import type { Balance } from '../../../../core/ledger/ledger.ts';
import { accountView, paymentView } from '../../../../formats/energy/json-clearing.ts';
import { parametersSchema } from '../../../../formats/energy/settings-clearing.ts';
import { day, maybe, serial, side, text } from '../../../../formats/energy/values.ts';
import { type Announcement } from '../../../../messages/energy/clearing.ts';
import { selectRows } from '../../../../store/energy/rows.ts';
import { listing } from '../../listing.ts';
import { plainText, route, viewerOf } from '../../route.ts';
import { invoicesRoute, paged, participant, publicRoute, readRoute, subjectOf } from './shared.ts';

export const clearingMemberRoutes = [
  route({
    ...readRoute,
    path: '/v1/energy-clearing/account',
    summary: "The caller's cash, cover, margins and standing at the commodity clearing house",
    query: z.object({ participant }),
    answer: accountView,
    handle: ({ services, caller, query }) =>
      services.database.transaction(async (sql) => {
        // The figures must be of one moment to add up.
        await sql.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        const member = subjectOf(caller, query.participant);
        const own = <Row>(table: string, where: string): Promise<Row[]> =>
          selectRows<Row>(sql, table, {
            equal: { member },
            where,
            order: 'member',
            limit: Number.MAX_SAFE_INTEGER,
          });
        const [account] = await own<Account>('commodity_accounts', 'true');
        if (!account) throw new NotFound(`${member} is not a member of the clearing house.`);
        const [cash] = await selectRows<Balance>(sql, 'balances', {
          equal: { institution: 'energy-clearing', owner: member },
          order: 'asset',
        });
        const covers = [
          ...(await own<CoveredOrder>('commodity_orders', "status = 'open'")),
          ...(await own<Position>('commodity_positions', "status = 'open'")),
        ];
        return viewOfFunds({
          account,
          cash: cash?.quantity ?? 0n,
          arrears: total(await own<Payment>('commodity_payments', "status <> 'PAID'"), arrearsOf),
          pledged: total(await own<Pledge>('commodity_pledges', 'true'), ({ value }) => value),
          goods: total(covers, ({ goods }) => goods),
          supplementary: total(covers, ({ supplementary }) => supplementary),
        });
      }),
  }),
  route({
    ...readRoute,
    path: '/v1/energy-clearing/positions',
    summary: "The caller's sides of trades, in MWh",
    query: z.object({ ...paged, status: plainText.optional() }),
    answer: z.object({
      positions: z.array(
        z.object({
          id: serial,
          member: text,
          client: maybe,
          ref: text,
          series: text,
          side,
          units: z.int(),
          price: maybe,
          index: maybe,
          status: text,
          volume: text,
          undelivered: text.describe('After today'),
        }),
      ),
    }),
    async handle({ services: { database, reference, state }, caller, query }) {
      const equal = { status: query.status, member: viewerOf(caller, query.participant) };
      const rows = await selectRows<Position>(database, 'commodity_positions', { ...query, equal });
      const positions = rows.map(
        ({
          id,
          member,
          client,
          ref,
          series,
          side: own,
          quantity: units,
          price,
          priceIndex: index,
          status,
        }) => {
          const volumeFrom = (first?: string): string =>
            formatQuantity(BigInt(units) * volumeOf(reference.directory.poland, seriesOf(series), first));
          const undelivered = status === 'open' ? volumeFrom(addDays(warsawDay(state.now()), 1)) : '0';
          return {
            id,
            member,
            client,
            ref,
            series,
            side: own,
            units,
            price: index ? undefined : formatMoney(price),
            index,
            status,
            volume: volumeFrom(),
            undelivered,
          };
        },
      );
      return { positions };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/energy-clearing/figures',
    summary: "The caller's figures, and the indices and settlement prices, each with its inputs and steps",
    query: z.object({
      ...paged,
      day: day.optional(),
      kind: plainText.optional(),
      subject: plainText.optional(),
    }),
    answer: z.object({
      figures: z.array(
        z.object({
          id: serial,
          day,
          member: maybe,
          kind: text,
          subject: maybe,
          value: text,
          steps: z.array(text),
        }),
      ),
    }),
    async handle({ services, caller, query: { after, limit, participant: named, ...equal } }) {
      const viewer = viewerOf(caller, named);
      const selection = { after, limit, equal, viewer: [viewer, 'member'] as const, orPublic: 'member' };
      const rows = await selectRows<Figure>(services.database, 'commodity_figures', selection);
      return {
        figures: rows.map((row) => ({ ...row, value: formatMoney(row.value), steps: [...row.steps] })),
      };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/energy-clearing/payments',
    summary: "The caller's payments: made, planned, withheld or missed",
    query: z.object({ ...paged, status: plainText.optional() }),
    answer: z.object({ payments: z.array(paymentView.extend({ member: text })) }),
    async handle({ services, caller, query }) {
      const equal = { status: query.status, member: viewerOf(caller, query.participant) };
      const rows = await selectRows<Payment>(services.database, 'commodity_payments', { ...query, equal });
      return { payments: rows.map((row) => ({ member: row.member, ...viewOfPayment(row) })) };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/energy-clearing/parameters',
    summary: 'The coefficients, VAT and fees that hold on a day',
    query: z.object({ day }),
    answer: parametersSchema.loose(),
    async handle({ services: { database, reference }, query }) {
      const announced = await selectRows<{ content: Announcement }>(database, 'commodity_announcements', {});
      return {
        ...inForce(
          [
            ...reference.directory.settings.energyClearing.parameters,
            ...announced.map(({ content }) => content),
          ],
          query.day,
        ),
      };
    },
  }),
  listing({
    path: '/v1/energy-clearing/orders',
    summary: "The caller's covered orders",
    name: 'orders',
    table: 'commodity_orders',
    owner: 'member',
    filters: ['status', 'ref'],
  }),
  listing({
    path: '/v1/energy-clearing/pledges',
    summary: "The caller's allowances and guarantees",
    name: 'pledges',
    table: 'commodity_pledges',
    owner: 'member',
  }),
  invoicesRoute('energy-clearing', 'the commodity clearing house'),
];
