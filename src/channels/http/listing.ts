import { z } from 'zod';
import { warsawTime } from '../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../basics/decimal.ts';
import { NotFound } from '../../basics/errors.ts';
import type { ColumnKind, Columns, FieldOf, TableDefinition } from '../../core/table.ts';
import { selectRows, type Viewer } from '../../store/rows.ts';
import {
  after,
  limit,
  participantFilter,
  route,
  type Route,
  type RouteDefinition,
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
interface View<Row, Entry> {
  readonly schema: z.ZodObject;
  /** Usually one entry. A trade gives one for each side that the viewer may see. */
  readonly show: (row: Row, viewer: Viewer, services: Services) => Entry | Entry[];
}

type WithNulls<Fields> = {
  [Field in keyof Fields]-?:
    Exclude<Fields[Field], undefined> | (undefined extends Fields[Field] ? null : never);
};

export function viewBy<Row, Schema extends z.ZodObject>(
  schema: Schema,
  show: (row: Row, viewer: Viewer, services: Services) => z.input<Schema> | z.input<Schema>[],
): View<Row, WithNulls<z.input<Schema>>>;
export function viewBy<Row>({ shape }: z.ZodObject, show: View<Row, Shown>['show']): View<Row, Shown> {
  const fields = Object.entries<z.ZodType>(shape);
  const nullable = (type: z.ZodType): z.ZodType =>
    type instanceof z.ZodOptional ? z.nullable(type.unwrap()).meta(type.meta() ?? {}) : type;
  return {
    schema: z.object(Object.fromEntries(fields.map(([field, type]) => [field, nullable(type)]))),
    show: (...given) =>
      [show(...given)]
        .flat()
        .map((entry) => Object.fromEntries(fields.map(([field]) => [field, entry[field] ?? null]))),
  };
}

const asItIs = (value: unknown): unknown => value;

const KINDS: Readonly<Record<ColumnKind | 'quantity', readonly [z.ZodType, (value: never) => unknown]>> = {
  text: [z.string(), asItIs],
  day: [z.string(), asItIs],
  integer: [z.number(), asItIs],
  boolean: [z.boolean(), asItIs],
  json: [z.unknown(), asItIs],
  hundredths: [z.string(), formatMoney],
  instant: [z.string(), warsawTime],
  quantity: [z.string(), formatQuantity],
};

/** A row as `storedView` shows it: amounts and times are text. */
type Stored<Of extends Columns, Hidden extends string> = WithNulls<{
  [Field in Exclude<keyof Of, Hidden>]: Of[Field]['kind'] extends 'hundredths' | 'instant'
    ? string | Extract<Of[Field]['typed']['value'], undefined>
    : Of[Field]['typed']['value'];
}>;

interface Showing<Row, Hidden> {
  readonly hidden?: readonly Hidden[];
  /** The fields in hundredths that are not money. */
  readonly quantities?: readonly FieldOf<NoInfer<Row>>[];
}

/** A table's rows as they are stored, with null for a field that has no value. */
export function storedView<Row, Of extends Columns, Hidden extends FieldOf<Row> = never>(
  table: TableDefinition<Row, unknown, Of>,
  showing?: Showing<Row, Hidden>,
): {
  schema: z.ZodObject<{
    [Field in keyof Stored<Of, Hidden>]: z.ZodType<Stored<Of, Hidden>[Field], Stored<Of, Hidden>[Field]>;
  }>;
  show: (row: Row) => Stored<Of, Hidden>;
};
export function storedView(
  { columns }: TableDefinition,
  { hidden = [], quantities = [] }: Showing<Shown, string> = {},
): { schema: z.ZodObject; show: (row: Shown) => Shown } {
  const fields = Object.entries(columns)
    .filter(([field]) => !hidden.includes(field))
    .map(([field, { kind }]) => {
      const [schema, format] = KINDS[quantities.includes(field) ? 'quantity' : kind];
      return { field, schema, format };
    });
  return {
    schema: z.object(Object.fromEntries(fields.map(({ field, schema }) => [field, schema.nullable()]))),
    show: (row) =>
      Object.fromEntries(
        fields.map(({ field, format }) => [
          field,
          row[field] === undefined ? null : format(row[field] as never),
        ]),
      ),
  };
}

interface Listing<Path, Name, Row, Of, Hidden, Entry> extends Showing<Row, Hidden> {
  readonly path: Path;
  readonly summary: string;
  /** The key of the list in the answer. */
  readonly name: Name;
  readonly table: TableDefinition<Row, unknown, Of>;
  /** The institution whose rows are listed, if several share the table. */
  readonly institution?: string;
  /** The column that says whose a row is, or two with a space between. Without one, every caller sees all. */
  readonly owner?: string | ((viewer: string, services: Services) => string);
  /** Only the rows whose fields have these values. */
  readonly only?: Partial<NoInfer<Row>>;
  /** Every caller also sees the rows that are nobody's. */
  readonly orNobody?: boolean;
  /** Query parameters, each named as the field that it must equal. */
  readonly filters?: { readonly [Field in FieldOf<NoInfer<Row>> | 'open']?: z.ZodType };
  /** In place of the rows as they are stored. */
  readonly view?: View<NoInfer<Row>, Entry>;
}

/** A route that pages through a numbered table. */
export function listing<
  Path extends string,
  Name extends string,
  Row,
  Of extends Columns,
  Hidden extends FieldOf<Row> = never,
  Entry = Stored<Of, Hidden>,
>(definition: Listing<Path, Name, Row, Of, Hidden, Entry>): Route<`GET ${Path}`, Record<Name, Entry[]>>;
export function listing(definition: Listing<string, string, Shown, Columns, string, Shown>): RouteDefinition {
  const { path, summary, name, table, institution, owner, orNobody, only, filters = {} } = definition;
  const view = definition.view ?? storedView(table, definition);
  const optional = Object.fromEntries(
    Object.entries(filters).map(([field, type]) => [field, type?.optional()]),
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
      const rows = await selectRows(services.database, table, {
        equal: { ...Object.fromEntries(wanted), ...only, institution },
        owned: columns ? { by, columns: columns.split(' '), orNobody } : undefined,
        page: query,
      });
      return { [name]: rows.flatMap<Shown>((row) => view.show(row, by, services)) };
    },
  });
}
