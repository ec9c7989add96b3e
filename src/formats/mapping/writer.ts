import type { Format } from '../../messages/message.ts';
import { fitsTag } from '../fin/layouts.ts';
import type { Shape } from '../part.ts';
import type { Codecs, Fields, Slot, Writing } from './codec.ts';
import { parsePath, type Step } from './path.ts';
import { codecFor } from './reader.ts';
import type { Cell, Layout, Row } from './table.ts';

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

interface Branch {
  readonly shape: Shape | undefined;
  readonly path: string;
  readonly entries: { step: Step; content: Branch | FieldWriter }[];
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
    if (typeof existing === 'object') return existing;
    const content = { shape: shapeAt(branch, step), path: `${branch.path}${step.text}/`, entries: [] };
    branch.entries.push({ step, content });
    return content;
  }, root);
}

function cellWriter(row: Row, slot: Slot, syntax: Syntax): FieldWriter {
  const { cell, field } = slot;
  const codec = codecFor(syntax.codecs, row, cell.codec);
  const conditions = Object.entries(cell.when ?? {});
  const pattern = cell.pattern ? new RegExp(cell.pattern) : undefined;
  const absent = cell.default ?? (codec.drawsOnOthers ? {} : cell.otherwise && '');
  return (output) => {
    const value = output.fields[field] ?? absent;
    if (value === undefined || (pattern && !pattern.test(value as string))) return '';
    for (const [other, wanted] of conditions) if ((output.fields[other] ?? null) !== wanted) return '';
    output.placed?.add(field);
    return codec.write(value, slot, output);
  };
}

function itemsOf(row: Row, output: Output): Fields[] {
  output.placed?.add(row.field);
  return (output.fields[row.field] ?? []) as Fields[];
}

/** Lets the rows of a list's first item stand among the message's own. */
function firstItem(row: Row, write: FieldWriter): FieldWriter {
  return (output) => write({ ...output, fields: itemsOf(row, output)[0] ?? {} });
}

function place(
  root: Branch,
  row: Row,
  cell: Cell,
  syntax: Syntax,
  adapt = (write: FieldWriter): FieldWriter => write,
): void {
  if (cell.inline) {
    for (const inner of row.rows) {
      for (const innerCell of written(inner, syntax))
        place(root, inner, innerCell, syntax, (write) => firstItem(row, write));
    }
    return;
  }
  const steps = parsePath(cell.path);
  const step = steps.pop();
  if (!step) throw new Error(`the field ${row.field} has no path`);
  const branch = descend(root, steps);
  const shape = shapeAt(branch, step);
  if (row.rows.length === 0) {
    branch.entries.push({
      step,
      content: adapt(cellWriter(row, { field: row.field, cell, step, shape }, syntax)),
    });
    return;
  }
  const writeItem = compileWriter(row.rows, shape, syntax);
  const [open, close] = syntax.brackets(step);
  const content: FieldWriter = (output) =>
    itemsOf(row, output)
      .map((fields) => open + writeItem({ ...output, fields }) + close)
      .join('');
  branch.entries.push({ step, content });
}

function assemble(branch: Branch, syntax: Syntax, blocks: Layout['blocks']): FieldWriter {
  const writers = branch.entries
    .toSorted((a, b) => positionIn(branch.shape, a.step) - positionIn(branch.shape, b.step))
    .map(({ step, content }): FieldWriter => {
      if (typeof content === 'function') return content;
      const writeContent = assemble(content, syntax, blocks);
      const [open, close] = syntax.brackets(step);
      const needed = blocks?.[content.path.slice(0, -1)] ?? [];
      return (output) => {
        for (const field of needed) if (output.fields[field] === undefined) return '';
        const inner = writeContent(output);
        return inner && open + inner + close;
      };
    });
  return (output) => {
    let text = '';
    for (const write of writers) text += write(output);
    return text;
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
  for (const row of rows) for (const cell of written(row, syntax)) place(root, row, cell, syntax);
  return assemble(root, syntax, blocks);
}
