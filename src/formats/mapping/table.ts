import { InputError, messageOf } from '../../basics/errors.ts';
import { memoised } from '../../basics/memo.ts';
import { type Format, FORMATS, type MessageKind } from '../../messages/message.ts';
import type { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';

/** Where one business field stands in one format. `mappings/README.md` explains each key. */
export interface Cell {
  readonly path: string;
  readonly codec?: string;
  readonly values?: Readonly<Record<string, string | string[]>>;
  readonly reasons?: Readonly<Record<string, string>>;
  readonly otherwise?: string;
  readonly default?: unknown;
  readonly issuer?: string;
  readonly side?: string;
  readonly within?: string;
  readonly when?: Readonly<Record<string, unknown>>;
  readonly pattern?: string;
  readonly readOnly?: boolean;
  readonly repeats?: boolean;
  readonly inline?: boolean;
  /** The field has no place of its own: this says what carries it. */
  readonly carriedBy?: string;
}

export interface Row {
  /** Empty for a constant. */
  readonly field: string;
  readonly type: string;
  readonly cells: Readonly<Record<Format, readonly Cell[]>>;
  /** Of each item, when the field is a list. */
  readonly rows: readonly Row[];
  /** An item counts only if it has all its fields. */
  readonly complete: boolean;
}

export interface Condition {
  readonly path: string;
  readonly is?: readonly string[];
}

export interface Layout {
  /** Message types, with the fields that each implies. The first that fits is written. */
  readonly types: Readonly<Record<string, Readonly<Record<string, string>> | null>>;
  readonly root?: string;
  readonly when?: Condition;
  readonly unless?: Condition;
  /** Fields without which the message cannot be written. */
  readonly needs?: readonly string[];
  /** Optional blocks, and the fields without which each is left out. */
  readonly blocks?: Readonly<Record<string, readonly string[]>>;
}

export interface Table {
  readonly file: string;
  readonly kind: MessageKind;
  readonly title: string;
  /** `in` is towards the hub. */
  readonly direction: 'in' | 'out';
  readonly layouts: Readonly<Partial<Record<Format, Layout>>>;
  readonly rows: readonly Row[];
}

type Places = Partial<Record<Format, Record<string, string>>>;
type CellSource = string | Partial<Cell>;

interface RowSource extends Partial<Record<Format, CellSource | CellSource[]>> {
  field?: string;
  type?: string;
  rows?: RowSource[];
  complete?: boolean;
  include?: string;
  at?: Places;
}

/** Fills in `$name` from the including table. A cell whose place is not given does not exist in that message. */
function cellsOf(source: RowSource, format: Format, places: Places): Cell[] {
  return [source[format] ?? []].flat().flatMap((written) => {
    const cell = typeof written === 'string' ? { path: written } : { path: '', ...written };
    const [, name] = /^\$(\w+)/.exec(cell.path) ?? [];
    if (!name) return [cell];
    const place = places[format]?.[name];
    return place === undefined
      ? []
      : [{ ...cell, path: cell.path.replace(`$${name}`, place).replace(/^\.\//, '') }];
  });
}

export function readTables(folder: ResourceFolder): Table[] {
  const shared = memoised((file) => parseTable(folder.read(file)) as RowSource[]);

  function rowsOf(sources: readonly RowSource[], places: Places): Row[] {
    return sources.flatMap((source) => {
      if (source.include) return rowsOf(shared(source.include), source.at ?? {});
      const cells = Object.fromEntries(FORMATS.map((format) => [format, cellsOf(source, format, places)]));
      return {
        field: source.field ?? '',
        type: source.type ?? 'text',
        cells: cells as Record<Format, Cell[]>,
        rows: rowsOf(source.rows ?? [], places),
        complete: source.complete ?? false,
      };
    });
  }

  return folder.list('messages', '.yaml').map((file) => {
    try {
      const { fields, ...head } = parseTable(folder.read(file)) as Omit<Table, 'rows'> & {
        fields?: RowSource[];
      };
      if (!fields || !('kind' in head) || !('layouts' in head))
        throw new Error('It needs kind, layouts and fields.');
      let rows: Row[] | undefined;
      return {
        ...head,
        file,
        get rows() {
          return (rows ??= rowsOf(fields, {}));
        },
      };
    } catch (error) {
      throw new InputError(`The mapping ${folder.path(file)} cannot be read: ${messageOf(error)}`);
    }
  });
}
