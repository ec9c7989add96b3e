import { z } from 'zod';
import { warsawTime } from '../../basics/dates.ts';
import { formatMoney } from '../../basics/decimal.ts';
import { readRows } from '../../store/rows.ts';
import { columnsOf, storedTable } from '../../store/tables.ts';
import { after, limit, participantFilter, plainText, type Route, route, viewerOf } from './route.ts';

const SCHEMAS: Readonly<Record<string, z.ZodType>> = {
  bigint: z.number(),
  boolean: z.boolean(),
  json: z.unknown(),
};
const VIEWS: Readonly<Record<string, (value: never) => string>> = {
  numeric: formatMoney,
  timestamptz: warsawTime,
};

interface Listing {
  readonly path: string;
  readonly summary: string;
  /** The key of the list in the answer. */
  readonly name: string;
  readonly table: string;
  /** The column that says whose a row is, or two with a space between. Without one, every caller sees all. */
  readonly owner?: string;
  /** Fields that are not shown. */
  readonly hidden?: readonly string[];
  /** Text fields that the query may ask for. */
  readonly filters?: readonly string[];
}

/** A route that pages through a numbered table, with its rows as they are stored. */
export function listing({ path, summary, name, table, owner, hidden = [], filters = [] }: Listing): Route {
  const columns = columnsOf(storedTable(table).fields).filter(({ field }) => !hidden.includes(field));
  const row = z.object(
    Object.fromEntries(columns.map(({ field, type }) => [field, (SCHEMAS[type] ?? z.string()).nullable()])),
  );
  const viewOf = (stored: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(
      columns.map(({ field, type }) => [
        field,
        stored[field] === undefined ? null : (VIEWS[type]?.(stored[field] as never) ?? stored[field]),
      ]),
    );
  return route({
    method: 'get',
    path,
    summary,
    access: 'key',
    query: z
      .object({ after, limit, participant: participantFilter })
      .extend(Object.fromEntries(filters.map((field) => [field, plainText.optional()]))),
    answer: z.object({ [name]: z.array(row) }),
    async handle({ services, caller, query }) {
      const given = query as { after: number; limit: number; participant?: string } & Record<string, unknown>;
      const equal = Object.fromEntries(
        columns
          .filter(({ field }) => filters.includes(field))
          .map(({ field, name: column }) => [column, given[field]]),
      );
      if (owner) equal[owner] = viewerOf(caller, given.participant);
      return {
        [name]: (await readRows<Record<string, unknown>>(services.database, table, equal, given)).map(viewOf),
      };
    },
  });
}
