import { z } from 'zod';
import { warsawTime } from '../../../../basics/dates.ts';
import {
  AREA_PRICES,
  COUPLING_DAYS,
  EURO_RATES,
  type Filing,
  FILINGS,
  METERING,
  NOTIFICATIONS,
  SUSPENSIONS,
} from '../../../../core/grid/books.ts';
import { WINDOWS } from '../../../../core/grid/books.ts';
import { operatorsOf } from '../../../../core/grid/documents.ts';
import { megawatts } from '../../../../core/grid/profiles.ts';
import { energiesOf, marketPrices, quarterlyMarketPrices } from '../../../../core/grid/settlement.ts';
import { day, maybe, text } from '../../../../formats/energy/values.ts';
import { readSessionHours } from '../../../../store/energy/grid-queries.ts';
import { selectRows } from '../../../../store/rows.ts';
import { route, viewerOf } from '../../route.ts';
import { participant, publicRoute, readRoute } from './shared.ts';

const ofDay = z.object({ day, participant });
const texts = z.array(text);
const profiles = z.record(text, texts);

const marketPrice = z.object({
  hour: text,
  price: text.nullable(),
  from: text.nullable().describe('The day whose sessions gave it'),
});

const inMegawatts = (balance: Filing['balance']): Record<string, string[]> =>
  Object.fromEntries(Object.entries(balance).map(([key, profile]) => [key, profile.map(megawatts)]));

export const gridRoutes = [
  route({
    ...readRoute,
    path: '/v1/grid/coupling',
    summary: "A day's market coupling: its windows, and the caller's accepted and agreed documents",
    query: ofDay,
    answer: z.object({
      status: text,
      resultsUntil: text,
      schedulesUntil: text,
      filings: z.array(
        z.object({
          type: text,
          exchange: text,
          ref: maybe,
          version: z.int(),
          status: text,
          submitted: profiles,
          agreed: profiles.optional(),
        }),
      ),
    }),
    async handle({ services: { database, reference }, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const equal = { day: query.day };
      const own = reference.directory.settings.grid.exchanges.find((each) =>
        operatorsOf(each).some(({ code }) => code === viewer),
      );
      const [state] = await selectRows(database, COUPLING_DAYS, { equal, orderBy: 'day' });
      const filings = await selectRows(database, FILINGS, { equal, orderBy: 'type DESC, exchange' });
      return {
        status: state?.status ?? 'awaited',
        resultsUntil: state?.resultsUntil ?? WINDOWS.results.until,
        schedulesUntil: state?.schedulesUntil ?? WINDOWS.schedules.until,
        filings: filings
          .filter(({ type, exchange }) => !viewer || (own && (type === 'ZWMC' || exchange === own.eic)))
          .map(({ type, exchange, ref, version, status, balance, agreed }) => ({
            type,
            exchange,
            ref,
            version,
            status,
            submitted: inMegawatts(balance),
            agreed: agreed && inMegawatts(agreed),
          })),
      };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/grid/notifications',
    summary: "A day's accepted ZUSE: the caller's own, and the parts of others' that concern its units",
    query: ofDay,
    answer: z.object({
      notifications: z.array(
        z.object({
          unit: text,
          participant: text,
          ref: text,
          version: z.int(),
          series: z.array(z.object({ unit: text, operator: text, status: maybe, quantities: texts })),
        }),
      ),
    }),
    async handle({ services: { database, reference }, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const isOwn = (unit: string): boolean =>
        !viewer ||
        reference.directory.settings.grid.units.some(
          (each) => each.unit === unit && each.participant === viewer,
        );
      const rows = await selectRows(database, NOTIFICATIONS, { equal: { day: query.day }, orderBy: 'unit' });
      const visible = rows.map(({ unit, participant: sender, ref, version, series }) => ({
        unit,
        participant: sender,
        ref,
        version,
        series: series.filter((each) => isOwn(unit) || isOwn(each.unit)),
      }));
      return { notifications: visible.filter(({ unit, series }) => isOwn(unit) || series.length > 0) };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/grid/energy',
    summary: "The corrected (ES) and actual (ER) energy of the caller's units, in MWh by the hour",
    query: ofDay,
    answer: z.object({
      units: z.array(
        z.object({ unit: text, participant: maybe, corrected: texts.optional(), actual: texts.optional() }),
      ),
    }),
    async handle({ services: { database, reference }, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const selection = { equal: { day: query.day }, orderBy: 'day' };
      const units = energiesOf(reference.directory.settings.grid, query.day, {
        notifications: await selectRows(database, NOTIFICATIONS, selection),
        filings: await selectRows(database, FILINGS, selection),
        metering: (await selectRows(database, METERING, selection))[0],
      });
      return { units: units.filter((unit) => !viewer || unit.participant === viewer) };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/grid/suspensions',
    summary: "The suspended periods, and those of the caller's units that are suspended",
    answer: z.object({ suspensions: z.array(z.object({ unit: maybe, from: text, until: maybe })) }),
    async handle({ services: { database, reference }, caller }) {
      const viewer = viewerOf(caller);
      const own = reference.directory.settings.grid.units.filter(
        (each) => (viewer ?? each.participant) === each.participant,
      );
      const rows = await selectRows(database, SUSPENSIONS, { open: true });
      return {
        suspensions: rows
          .filter(({ unit }) => !unit || own.some((each) => each.unit === unit))
          .map(({ unit, startsAt, endsAt }) => ({
            unit,
            from: warsawTime(startsAt),
            until: endsAt ? warsawTime(endsAt) : undefined,
          })),
      };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/grid/prices',
    summary: "A day's market price (RCE) by the hour and by the quarter, and the coupled areas' prices (GCE)",
    query: z.object({ day }),
    answer: z.object({
      rce: z.array(marketPrice),
      rceByQuarter: z.array(marketPrice.extend({ quarter: z.int() })),
      gce: z.array(z.object({ area: text, prices: texts })),
    }),
    async handle({ services: { database }, query }) {
      const rates = await selectRows(database, EURO_RATES, { orderBy: 'day DESC' });
      const areas = await selectRows(database, AREA_PRICES, { equal: query, orderBy: 'area' });
      const sessions = await readSessionHours(database, query.day);
      return {
        rce: marketPrices(query.day, sessions, rates),
        rceByQuarter: quarterlyMarketPrices(query.day, sessions, rates),
        gce: areas.map(({ area, prices }) => ({ area, prices: [...prices] })),
      };
    },
  }),
];
