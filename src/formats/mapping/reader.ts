import { isDeepStrictEqual } from 'node:util';
import type { Format } from '../../messages/message.ts';
import { label, type Part } from '../part.ts';
import type { Codec, Codecs, Fields, Loss, Reading, Slot } from './codec.ts';
import { parsePath, Paths } from './path.ts';
import type { Row } from './table.ts';

export type FieldReader = (from: Part, reading: Reading) => void;

/** Gets the parts at the end of its cell's path. There is at least one. */
type CellReader = (found: readonly Part[], reading: Reading) => void;

export function codecFor(codecs: Codecs, row: Row, name = row.type): Codec {
  const codec = codecs[name];
  if (!codec) throw new Error(`the field ${row.field} names the codec "${name}", which does not exist`);
  return codec;
}

function forget(part: Part): void {
  part.used = false;
  part.children.forEach(forget);
}

function store(field: string, value: unknown, reading: Reading): void {
  const earlier = reading.fields[field];
  if (earlier === undefined) reading.fields[field] = value;
  else if (Array.isArray(earlier)) earlier.push(...(value as unknown[]));
  else if (!isDeepStrictEqual(earlier, value))
    reading.lose('dropped', field, `a second value, ${JSON.stringify(value)}`);
}

function listReader(row: Row, readItem: FieldReader): CellReader {
  return (found, reading) => {
    for (const part of found) {
      const item: Fields = {};
      readItem(part, { ...reading, fields: item });
      if (row.complete && row.rows.some(({ field }) => item[field] === undefined)) forget(part);
      else store(row.field, [item], reading);
    }
  };
}

function cellReader(slot: Slot, codec: Codec): CellReader {
  const conditions = Object.entries(slot.cell.only ?? {});
  return (found, reading) => {
    for (const [other, wanted] of conditions) if ((reading.fields[other] ?? null) !== wanted) return;
    const parts = slot.cell.leftOver ? found.filter(({ used }) => !used).slice(0, 1) : found;
    const second = parts[1];
    if (second && !slot.cell.repeats) reading.refuse(second, 'X007', `${label(second)} is given twice.`);
    for (const part of parts) {
      const value = slot.field ? codec.read(part, slot, reading) : undefined;
      if (value !== undefined) store(slot.field, value, reading);
      if (value !== undefined || part.text === slot.cell.otherwise) part.used = true;
    }
  };
}

/** Compiles a table's rows, once, into a function that fills `reading.fields`. */
export function compileReader(rows: readonly Row[], format: Format, codecs: Codecs): FieldReader {
  const paths = new Paths();
  const cells = rows.flatMap((row) =>
    row.cells[format]
      .filter((cell) => !cell.carriedBy)
      .map((cell) => {
        const steps = parsePath(cell.inline ? '.' : cell.path);
        const step = steps.at(-1);
        const read =
          row.rows.length > 0 || !step
            ? listReader(row, compileReader(row.rows, format, codecs))
            : cellReader(
                { field: row.field, cell, step, shape: undefined },
                codecFor(codecs, row, cell.codec),
              );
        return { index: paths.add(steps), read };
      }),
  );
  return (from, reading) => {
    const found = paths.find(from);
    for (const { index, read } of cells) {
      const parts = found[index];
      if (parts) read(parts, reading);
    }
  };
}

/** Every value below `part` that no row read. */
export function unreadParts(part: Part, path = '', found: Loss[] = []): Loss[] {
  for (const below of part.children) {
    if (below.used && below.children.length === 0) continue;
    const here = path ? `${path}/${label(below)}` : label(below);
    if (below.children.length > 0) unreadParts(below, here, found);
    else {
      const text = [below.issuer, below.text.trim()].filter(Boolean).join('/');
      found.push({ kind: 'dropped', field: here, text });
    }
  }
  return found;
}
