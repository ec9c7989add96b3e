import { z } from 'zod';
import { warsawTime } from '../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../basics/decimal.ts';
import { NotFound } from '../../basics/errors.ts';
import { selectRows, type Viewer } from '../../store/rows.ts';
import { columnsOf, storedTable } from '../../store/tables.ts';
import {
  after,
  limit,
  participantFilter,
  type Route,
  route,
  type Services,
  viewerOf,
  wholeNumber,
} from './route.ts';

/** The query of every paged list. */
export const paging = {
  after: after.describe('The id of the last row of the page before, in either order'),
  limit,
  order: z.enum(['oldest', 'newest']).default('oldest').describe('Which rows come first'),
};

export const rowNumber = wholeNumber(1, 10 ** 15);

/** The number of the row that a path names. */
export function idIn({ id = '' }: Readonly<Record<string, string>>, what: string): number {
  if (!/^[1-9]\d{0,14}$/.test(id)) throw new NotFound(`There is no ${what} ${id}.`);
  return Number(id);
}

type Shown = Record<string, unknown>;

/** What callers see of a row. Every field of the schema is there, as null if it has no value. */
interface View<Row> {
  readonly schema: z.ZodObject;
  /** One entry as a rule; a trade has one for each side that the viewer may see. */
  readonly show: (row: Row, viewer: Viewer, services: Services) => Shown | Shown[];
}

export function viewBy<Row, Schema extends z.ZodObject>(
  { shape }: Schema,
  show: (row: Row, viewer: Viewer, services: Services) => z.input<Schema> | z.input<Schema>[],
): View<Row> {
  const fields = Object.entries<z.ZodType>(shape);
  const nullable = (type: z.ZodType): z.ZodType =>
    type instanceof z.ZodOptional ? z.nullable(type.unwrap()).meta(type.meta() ?? {}) : type;
  return {
    schema: z.object(Object.fromEntries(fields.map(([field, type]) => [field, nullable(type)]))),
    show: (...given) =>
      ([show(...given)].flat() as Shown[]).map((entry) =>
        Object.fromEntries(fields.map(([field]) => [field, entry[field] ?? null])),
      ),
  };
}

const asItIs = (value: unknown): unknown => value;

/** By SQL type; any other is text. */
const KINDS: Readonly<Record<string, readonly [z.ZodType, (value: never) => unknown]>> = {
  bigint: [z.number(), asItIs],
  boolean: [z.boolean(), asItIs],
  json: [z.unknown(), asItIs],
  numeric: [z.string(), formatMoney],
  timestamptz: [z.string(), warsawTime],
  quantity: [z.string(), formatQuantity],
};

interface Showing {
  readonly hidden?: readonly string[];
  /** The numeric fields that are not money. */
  readonly quantities?: readonly string[];
}

/** A table's rows as they are stored, with null for a field that has no value. */
export function storedView(
  table: string,
  { hidden = [], quantities = [] }: Showing = {},
): { schema: z.ZodObject; show: (row: object) => Shown } {
  const fields = columnsOf(storedTable(table).fields)
    .filter(({ field }) => !hidden.includes(field))
    .map(({ field, type }) => {
      const [schema, format] = KINDS[quantities.includes(field) ? 'quantity' : type] ?? [z.string(), asItIs];
      return { field, schema, format };
    });
  return {
    schema: z.object(Object.fromEntries(fields.map(({ field, schema }) => [field, schema.nullable()]))),
    show: (row) =>
      Object.fromEntries(
        fields.map(({ field, format }) => {
          const value = (row as Shown)[field];
          return [field, value === undefined ? null : format(value as never)];
        }),
      ),
  };
}

interface Listing<Row> extends Showing {
  readonly path: string;
  readonly summary: string;
  /** The key of the list in the answer. */
  readonly name: string;
  readonly table: string;
  /** Whose rows, where institutions share the table. */
  readonly institution?: string;
  /** The column that says whose a row is, or two with a space between. Without one, every caller sees all. */
  readonly owner?: string | ((viewer: string, services: Services) => string);
  /** Every caller also sees the rows that are nobody's. */
  readonly orNobody?: boolean;
  /** Query parameters, each named as the field that it must equal. */
  readonly filters?: Readonly<Record<string, z.ZodType>>;
  /** In place of the rows as they are stored. */
  readonly view?: View<Row>;
}

/** A route that pages through a numbered table. */
export function listing<Row extends object>(definition: Listing<Row>): Route {
  const { path, summary, name, table, institution, owner, orNobody, filters = {} } = definition;
  const view: View<Row> = definition.view ?? storedView(table, definition);
  const optional = Object.fromEntries(
    Object.entries(filters).map(([field, type]) => [field, type.optional()]),
  );
  return route({
    method: 'get',
    path,
    summary,
    access: 'key',
    query: z.object({ ...paging, participant: participantFilter, ...optional }),
    answer: z.object({ [name]: z.array(view.schema) }),
    async handle({ services, caller, query }) {
      const by = owner && viewerOf(caller, query.participant);
      const columns = by && (typeof owner === 'string' ? owner : owner(by, services));
      const wanted = Object.keys(filters).map((field) => [field, (query as Shown)[field]] as const);
      const rows = await selectRows<Row>(services.database, table, {
        equal: { ...Object.fromEntries(wanted), institution },
        owned: columns ? { by, columns: columns.split(' '), orNobody } : undefined,
        page: query,
      });
      return { [name]: rows.flatMap<Shown>((row) => view.show(row, by, services)) };
    },
  });
}
