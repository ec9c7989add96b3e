import { z } from 'zod';
import { formatMoney, formatQuantity } from '../../../../basics/decimal.ts';
import { NotFound } from '../../../../basics/errors.ts';
import { type Filter, readRows } from '../../../../store/ccp/queries.ts';
import {
  after,
  limit,
  participantFilter,
  route,
  type Route,
  type Services,
  viewerOf,
  wholeNumber,
} from '../../route.ts';

export const rowNumber = wholeNumber(1, 10 ** 15);

/** How each kind of field is described, and shown. One without a value is null. */
const KINDS = {
  text: [z.string(), String],
  count: [z.number(), Number],
  flag: [z.boolean(), Boolean],
  money: [z.string(), formatMoney],
  quantity: [
    z.string().describe('In units, or in face amount where the instrument is registered so'),
    formatQuantity,
  ],
  json: [z.unknown(), (value: unknown) => value],
} as const;

/** The fields of a row that its owner may see. */
export type View<Row> = { readonly [Field in keyof Row]?: keyof typeof KINDS };

const fieldsOf = <Row>(view: View<Row>): [string, keyof typeof KINDS][] =>
  Object.entries(view) as [string, keyof typeof KINDS][];

export function schemaOf<Row>(view: View<Row>): z.ZodObject {
  return z.object(
    Object.fromEntries(fieldsOf(view).map(([field, kind]) => [field, KINDS[kind][0].nullable()])),
  );
}

export function shown<Row>(view: View<Row>, row: Row): Record<string, unknown> {
  return Object.fromEntries(
    fieldsOf(view).map(([field, kind]) => {
      const value = row[field as keyof Row];
      return [field, value === undefined ? null : KINDS[kind][1](value as never)];
    }),
  );
}

interface Listing<Row> {
  readonly path: string;
  readonly summary: string;
  /** The key of the list in the answer. */
  readonly name: string;
  readonly table: string;
  readonly view: View<Row>;
  /** Query parameters, each named as the field that it must equal. */
  readonly filters: { readonly [Field in keyof Row]?: z.ZodType<string | number> };
  /** The field that says whose a row is, if not `member`. */
  readonly ownerField?: (services: Services, viewer: string) => keyof Row;
}

/** A paged list of the caller's own rows, oldest first. */
export function listRoute<Row>({
  path,
  summary,
  name,
  table,
  view,
  filters,
  ownerField,
}: Listing<Row>): Route {
  const optional = Object.entries(filters).map(
    ([field, schema]) => [field, (schema as z.ZodType).optional()] as const,
  );
  return route({
    method: 'get',
    path,
    summary,
    access: 'key',
    query: z.object({ ...Object.fromEntries(optional), after, limit, participant: participantFilter }),
    answer: z.object({ [name]: z.array(schemaOf(view)) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const owner = viewer === undefined ? {} : { [ownerField?.(services, viewer) ?? 'member']: viewer };
      const rows = await readRows<Row>(services.database, table, { ...(query as Filter), ...owner }, query);
      return { [name]: rows.map((row) => shown(view, row)) };
    },
  });
}

/** The number in a path. */
export function idIn({ id = '' }: Readonly<Record<string, string>>, what: string): number {
  if (!/^[1-9]\d{0,14}$/.test(id)) throw new NotFound(`There is no ${what} ${id}.`);
  return Number(id);
}
