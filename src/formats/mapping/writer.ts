import type { Format } from '../../messages/message.ts';
import { fitsTag } from '../fin/layouts.ts';
import type { Shape } from '../part.ts';
import type { Cell } from './cell.ts';
import type { Codecs, Fields, Slot, Writing } from './codec.ts';
import { parsePath, type Step } from './path.ts';
import { codecFor } from './reader.ts';
import { remembering } from './repeats.ts';
import type { Layout, Row } from './table.ts';

const inWords = (value: unknown): string =>
  typeof value === 'object' && value ? Object.values(value).join(' ') : String(value);

export interface Output extends Writing {
  /** When given, collects the fields that had a place. */
  readonly placed?: Set<string>;
}

export type FieldWriter = (output: Output) => string;

export interface Syntax {
  readonly format: Format;
  readonly codecs: Codecs;
  /** What opens and closes an element or a sequence. */
  brackets(step: Step): readonly [string, string];
}

/** A message's value for each row of its table. */
type Values = readonly unknown[];

/** Most of a table is absent from any one message, so a piece is visited only if a field that it needs may be there. */
interface Piece {
  /** The bits of those fields. */
  readonly needs: number;
  readonly write: (output: Output, values: Values, present: number) => string;
}

/** The bit of a piece that is written for every message. */
const ALWAYS = 1;
/** A table has more rows than a small integer has bits, so some share one. That only leads to a needless visit. */
const bitOf = (index: number): number => 2 << (index % 29);

interface Branch {
  readonly shape: Shape | undefined;
  readonly path: string;
  readonly entries: { step: Step; content: Branch | Piece }[];
}

function positionIn(shape: Shape | undefined, step: Step): number {
  return (
    shape?.children().findIndex(({ name }) => fitsTag(name, step.name) || fitsTag(step.name, name)) ?? -1
  );
}

function shapeAt(branch: Branch, step: Step): Shape | undefined {
  const known = branch.shape?.children() ?? [];
  const shape = known[positionIn(branch.shape, step)];
  // Below a wildcard the schema lists nothing, and the table's own order holds.
  if (!shape && known.length > 0) throw new Error(`the schema has no ${branch.path}${step.text}`);
  return shape;
}

function descend(root: Branch, steps: readonly Step[]): Branch {
  return steps.reduce((branch, step) => {
    const existing = branch.entries.find((entry) => entry.step.text === step.text)?.content;
    if (existing && 'entries' in existing) return existing;
    const content = { shape: shapeAt(branch, step), path: `${branch.path}${step.text}/`, entries: [] };
    branch.entries.push({ step, content });
    return content;
  }, root);
}

/** `index` is the place of the row's value among the values. */
function cellWriter(row: Row, slot: Slot, syntax: Syntax, index: number): Piece {
  const { cell, field } = slot;
  const codec = codecFor(syntax.codecs, row, cell.codec);
  const conditions = Object.entries({ ...cell.when, ...cell.only });
  const pattern = cell.pattern ? new RegExp(cell.pattern) : undefined;
  const absent = cell.default ?? (codec.drawsOnOthers ? {} : cell.otherwise && '');
  const writeValue = (value: unknown, writing: Writing): string => codec.write(value, slot, writing);
  const writeOwn = codec.isRepeatable ? remembering(writeValue) : writeValue;
  return {
    needs: absent === undefined ? bitOf(index) : ALWAYS,
    write(output, values) {
      const value = values[index] ?? absent;
      if (value === undefined || (pattern && !pattern.test(value as string))) return '';
      for (const [other, wanted] of conditions) if ((output.fields[other] ?? null) !== wanted) return '';
      if (!output.placed) return output.standardCodes ? writeValue(value, output) : writeOwn(value, output);
      output.placed.add(field);
      if (value === cell.default && values[index] === undefined)
        output.lose('assumed', field, `${inWords(value)}; the source does not give one`);
      return writeValue(value, output);
    },
  };
}

function itemsOf(row: Row, output: Output): Fields[] {
  output.placed?.add(row.field);
  return (output.fields[row.field] ?? []) as Fields[];
}

/** Lets a row of a list's first item stand among the message's own. */
function inFirstItem(list: Row, { field }: Row, { write }: Piece): Piece {
  return {
    needs: ALWAYS,
    write(output, _values, present) {
      const fields = itemsOf(list, output)[0] ?? {};
      return write({ ...output, fields }, [fields[field]], present);
    },
  };
}

/** `list` is given for a row of an inline list. */
function place(root: Branch, row: Row, cell: Cell, syntax: Syntax, index: number, list?: Row): void {
  if (cell.inline) {
    for (const inner of row.rows) {
      for (const innerCell of written(inner, syntax)) place(root, inner, innerCell, syntax, 0, row);
    }
    return;
  }
  const steps = parsePath(cell.path);
  const step = steps.pop();
  if (!step) throw new Error(`the field ${row.field} has no path`);
  const branch = descend(root, steps);
  const shape = shapeAt(branch, step);
  if (row.rows.length === 0) {
    const piece = cellWriter(row, { field: row.field, cell, step, shape }, syntax, index);
    branch.entries.push({ step, content: list ? inFirstItem(list, row, piece) : piece });
    return;
  }
  const writeItem = compileWriter(row.rows, shape, syntax);
  const [open, close] = syntax.brackets(step);
  const write: FieldWriter = (output) =>
    itemsOf(row, output)
      .map((fields) => open + writeItem({ ...output, fields }) + close)
      .join('');
  branch.entries.push({ step, content: { needs: list ? ALWAYS : bitOf(index), write } });
}

function assemble(branch: Branch, syntax: Syntax, blocks: Layout['blocks'], [open, close] = ['', '']): Piece {
  const pieces = branch.entries
    .toSorted((a, b) => positionIn(branch.shape, a.step) - positionIn(branch.shape, b.step))
    .map(({ step, content }) =>
      'entries' in content ? assemble(content, syntax, blocks, [...syntax.brackets(step)]) : content,
    );
  const required = blocks?.[branch.path.slice(0, -1)] ?? [];
  return {
    needs: pieces.reduce((all, { needs }) => all | needs, 0),
    write(output, values, present) {
      for (const field of required) if (output.fields[field] === undefined) return '';
      let text = '';
      for (const piece of pieces) if (piece.needs & present) text += piece.write(output, values, present);
      return text && open + text + close;
    },
  };
}

/** The header is written by the format itself. */
const written = (row: Row, { format }: Syntax): Cell[] =>
  row.cells[format].filter((cell) => !cell.readOnly && !cell.carriedBy && !cell.path.startsWith('AppHdr/'));

/** Compiles a table's rows, once, into a function that writes them in the schema's order. */
export function compileWriter(
  rows: readonly Row[],
  shape: Shape | undefined,
  syntax: Syntax,
  blocks?: Layout['blocks'],
): FieldWriter {
  const root: Branch = { shape, path: '', entries: [] };
  const fields = [...new Set(rows.map(({ field }) => field))];
  const indexes = new Map(fields.map((field, index) => [field, index]));
  for (const row of rows)
    for (const cell of written(row, syntax)) place(root, row, cell, syntax, fields.indexOf(row.field));
  const { write } = assemble(root, syntax, blocks);
  return (output) => {
    // Going through a message's own fields once is much faster than asking it for each of the table's.
    const given = output.fields;
    const values = new Array<unknown>(fields.length);
    let present = ALWAYS;
    for (const field in given) {
      const value = given[field];
      const index = value === undefined ? undefined : indexes.get(field);
      if (index === undefined) continue;
      values[index] = value;
      present |= bitOf(index);
    }
    return write(output, values, present);
  };
}
