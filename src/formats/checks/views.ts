// Checks a message's table against its type, the codecs and the schemas.
import { messageOf } from '../../basics/errors.ts';
import { type Format, FORMATS } from '../../messages/message.ts';
import { fitsTag, type Rule } from '../fin/layouts.ts';
import type { Cell } from '../mapping/cell.ts';
import type { Codecs } from '../mapping/codec.ts';
import type { Facilities } from '../mapping/mapping.ts';
import type { FieldType, FieldTypes } from '../mapping/message-fields.ts';
import { parsePath } from '../mapping/path.ts';
import type { Layout, Row, Table } from '../mapping/table.ts';
import type { Shape } from '../part.ts';
import { lackingPaths, unfilledElements, usesOf } from './kdpw.ts';
import { isMisspelling, suggestion } from './nearest.ts';

interface Column {
  readonly format: Format;
  readonly codecs: Codecs;
  /** One for each of the layout's types. A path must be in at least one. */
  readonly shapes: readonly Shape[];
}

const CODECS_HOLDING: Readonly<Record<string, readonly string[]>> = {
  text: ['code', 'count', 'date', 'dateAndTime', 'day', 'decimal', 'number', 'timestamp', 'market'],
  boolean: ['flag'],
  object: ['money', 'payment', 'quantity', 'plainQuantity', 'agent', 'client', 'place', 'bank', 'chain'],
  list: ['statuses', 'codes', 'intermediaries'],
};
const WORDS = {
  text: 'text',
  boolean: 'yes or no',
  object: 'several values',
  list: 'a list',
  other: 'a number',
};

function unknownField(name: string, fields: FieldTypes): string {
  return `The message has no field ${name}.${suggestion(name, Object.keys(fields))}`;
}

function shapesAt(path: string, from: readonly Shape[]): Shape[] | string {
  let reached = [...from];
  for (const { name, qualifier } of parsePath(path)) {
    const known = reached.flatMap((shape) => shape.children());
    // Below a wildcard the schema lists nothing.
    if (
      known.length === 0 &&
      !reached.some(({ maxLength, enumeration, pattern }) => maxLength ?? enumeration ?? pattern)
    )
      return [];
    reached = known.filter((shape) => fitsTag(shape.name, name) || fitsTag(name, shape.name));
    if (reached.length === 0)
      return `The schema has no ${name} in ${path}.${suggestion(
        name,
        known.map((shape) => shape.name),
      )}`;
    const listed = reached.flatMap((shape) => [...((shape as Partial<Rule>).usages?.keys() ?? [])]);
    // The hub reads some qualifiers that the standard does not list here, so only a near miss is a fault.
    const near =
      qualifier && !listed.includes(qualifier)
        ? listed.find((each) => isMisspelling(qualifier, each))
        : undefined;
    if (near) return `Field ${name} has no qualifier ${qualifier} there. Did you mean ${near}?`;
  }
  return reached;
}

function codecFaults({ type }: Row, cell: Cell, held: FieldType | undefined, { codecs }: Column): string[] {
  const name = cell.codec ?? type;
  if (!codecs[name]) return [`The codec ${name} does not exist.${suggestion(name, Object.keys(codecs))}`];
  const plain = name === 'text' && !cell.values ? 'text' : undefined;
  const gives = plain ?? Object.keys(CODECS_HOLDING).find((holds) => CODECS_HOLDING[holds]?.includes(name));
  const isWrong = held && gives && gives !== held.holds && !(cell.values && held.holds === 'boolean');
  return isWrong
    ? [
        `The field holds ${WORDS[held.holds]}, which the codec ${name} cannot read or write. Choose another codec.`,
      ]
    : [];
}

function valueFaults({ values = {} }: Cell, held: FieldType | undefined, shapes: readonly Shape[]): string[] {
  const allowed = held?.holds === 'boolean' ? ['true', 'false'] : held?.values;
  const lists = shapes.flatMap(({ enumeration }) => enumeration ?? []);
  return Object.entries(values).flatMap(([value, spellings]) => {
    const [written = ''] = [spellings].flat().map(String);
    if (allowed && !allowed.includes(value))
      return `The field cannot be ${value}. It must be one of ${allowed.join(', ')}.`;
    if (written.startsWith('<')) return `No translation ties a status to ${written}.`;
    return lists.length > 0 && !lists.some((list) => list.has(written))
      ? `The schema has no code ${written} there.`
      : [];
  });
}

function cellFaults(row: Row, cell: Cell, fields: FieldTypes, column: Column): string[] {
  if (cell.carriedBy) return [];
  if (cell.path.includes('<')) return [`No translation ties a field to the element of ${cell.path}.`];
  const held = fields[row.field];
  const shapes = cell.inline
    ? [...column.shapes]
    : cell.path.startsWith('AppHdr/')
      ? []
      : shapesAt(cell.path, column.shapes);
  const others = Object.keys({ ...cell.when, ...cell.only }).filter((name) => !fields[name]);
  // An invalid pattern throws here, and `attempt` reports it.
  if (cell.pattern) new RegExp(cell.pattern);
  return [
    ...(typeof shapes !== 'string'
      ? valueFaults(cell, held, shapes)
      : column.format === 'kdpw'
        ? []
        : [shapes]),
    ...(row.rows.length > 0 ? [] : codecFaults(row, cell, held, column)),
    ...others.map((name) => unknownField(name, fields)),
  ];
}

function attempt(check: () => string[]): string[] {
  try {
    return check();
  } catch (error) {
    return [`${messageOf(error).replace(/\.$/, '')}.`];
  }
}

function rowFaults(rows: readonly Row[], fields: FieldTypes, column: Column): string[] {
  return rows.flatMap((row) => {
    const cells = row.cells[column.format];
    const where = `${row.file}, ${row.field || 'a constant'}`;
    const isUnknown = row.field && !row.extra && !fields[row.field] && cells.length > 0;
    const own = cells.flatMap((cell) => attempt(() => cellFaults(row, cell, fields, column)));
    const inner = cells.flatMap((cell) => {
      if (row.rows.length === 0 || cell.carriedBy || own.length > 0 || isUnknown || row.extra) return [];
      const shapes = cell.inline ? column.shapes : shapesAt(cell.path, column.shapes);
      return typeof shapes === 'string'
        ? []
        : rowFaults(row.rows, fields[row.field]?.fields ?? {}, { ...column, shapes });
    });
    return [
      ...(isUnknown ? [`${where}: ${unknownField(row.field, fields)}`] : []),
      ...own.map((fault) => `${where}, ${column.format}: ${fault}`),
      ...inner,
    ];
  });
}

function layoutFaults(layout: Layout, fields: FieldTypes, { shapes }: Column): string[] {
  const named = [
    ...(layout.needs ?? []),
    ...Object.values(layout.blocks ?? {}).flat(),
    ...Object.values(layout.types).flatMap((implied) => Object.keys(implied ?? {})),
  ];
  const paths = [layout.when?.path ?? [], layout.unless?.path ?? [], Object.keys(layout.blocks ?? {})].flat();
  return [
    ...named.filter((name) => !fields[name]).map((name) => unknownField(name, fields)),
    ...paths.map((path) => shapesAt(path, shapes)).filter((found) => typeof found === 'string'),
  ];
}

/** `isThorough` adds the faults that do not stop a table from loading: missing pieces of values, and unfilled elements. */
function kdpwFaults(table: Table, { codecs, shapes }: Column, isThorough: boolean): string[] {
  const uses = usesOf(table.rows, codecs);
  const types = Object.keys(table.layouts.kdpw?.types ?? {});
  return shapes.flatMap((shape, index) => {
    const type = types[index] ?? '';
    const unfilled = isThorough ? unfilledElements(uses, shape) : [];
    return [
      ...lackingPaths(isThorough ? uses : uses.filter(({ piece }) => !piece), type, shape),
      ...unfilled.map((path) => `${table.file}, kdpw: No row fills ${path}, which ${type} needs.`),
    ];
  });
}

export function viewFaults(
  table: Table,
  kinds: Readonly<Record<string, FieldTypes | undefined>>,
  facilities: Readonly<Record<Format, Facilities>>,
  isThorough: boolean,
): string[] {
  const known = kinds[table.kind];
  if (!known)
    return [
      `${table.file}: No message is of the kind ${table.kind}.${suggestion(table.kind, Object.keys(kinds))}`,
    ];
  const extras = table.rows
    .filter(({ extra }) => extra)
    .map(({ field }) => [field, { holds: 'other' }] as const);
  const fields: FieldTypes = { ...Object.fromEntries(extras), ...known };
  return FORMATS.flatMap((format) => {
    const layout = table.layouts[format];
    if (!layout) return [];
    const column = { format, codecs: facilities[format].codecs, shapes: [] as Shape[] };
    const ofLayout = attempt(() => {
      for (const type of Object.keys(layout.types)) {
        const shape = facilities[format].shapeOf(type, layout);
        if (!shape) return [`The schema of ${type} has no root ${layout.root ?? type}.`];
        column.shapes.push(shape);
      }
      return layoutFaults(layout, fields, column);
    });
    return [
      ...ofLayout.map((fault) => `${table.file}, the layout for ${format}: ${fault}`),
      ...rowFaults(table.rows, known, column),
      ...(format === 'kdpw' ? kdpwFaults(table, column, isThorough) : []),
    ];
  });
}
