import { InputError, messageOf } from '../../basics/errors.ts';
import { lazily, memoised } from '../../basics/memo.ts';
import type { Format, MessageKind } from '../../messages/message.ts';
import type { ResourceFolder } from '../resources.ts';
import type { Translations } from '../translation/tables.ts';
import { parseTable } from '../yaml.ts';
import { type Elements, ELEMENTS_FILE, overlaid } from './elements.ts';
import { type Differences, DIFFERENCES_FILE, movedLayout, movedRows } from './moves.ts';
import type { Cell } from './cell.ts';

export interface Row {
  /** Empty for a constant. */
  readonly field: string;
  readonly type: string;
  readonly cells: Readonly<Record<Format, readonly Cell[]>>;
  /** Of each item, when the field is a list. */
  readonly rows: readonly Row[];
  /** An item counts only if it has all its fields. */
  readonly complete: boolean;
  /** The field is the user's own, which only conversion carries. */
  readonly extra: boolean;
  readonly file: string;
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
  /** The table's file and those that it includes. */
  readonly files: ReadonlySet<string>;
  /** A user's file names the MT fields itself, as tables did in 1.0.0, and so it governs conversion too. */
  readonly standsAlone: boolean;
}

type Places = Partial<Record<Format, Record<string, string>>>;
type CellSource = string | Partial<Cell>;

export interface RowSource extends Partial<Record<Format, CellSource | CellSource[]>> {
  field?: string;
  type?: string;
  rows?: RowSource[];
  complete?: boolean;
  extra?: boolean;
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

const ELEMENT = /^(.*)<([\w/]+)>$/;

/** The MT field, or the status, that the translation ties to an element. */
type Lookup = (element: string, sequence: string) => { place: string; word: string | undefined } | undefined;

/** Puts in the place of `<Element>` what it stands for. One that nothing ties stays, for the check to name. */
function withFields(cell: Cell, parent: string, lookUp: Lookup): Cell {
  const [, sequence = '', element] = ELEMENT.exec(cell.path) ?? [];
  const place = element && lookUp(element, parent + sequence)?.place;
  const spelt = Object.entries(cell.values ?? {}).map(([value, spelling]) => {
    const status = typeof spelling === 'string' ? ELEMENT.exec(spelling)?.[2] : undefined;
    return [value, (status && lookUp(status, '')?.word) ?? spelling] as const;
  });
  return {
    ...cell,
    ...(place && { path: sequence + place }),
    ...(cell.values && { values: Object.fromEntries(spelt) }),
  };
}

function namesFieldsItself(sources: readonly RowSource[]): boolean {
  const paths = (rows: readonly RowSource[]): string[] =>
    rows.flatMap(({ field, iso15022 = [], iso20022, rows: inner = [] }) => [
      ...(field && iso20022
        ? [iso15022].flat().map((cell) => (typeof cell === 'string' ? cell : (cell.path ?? '')))
        : []),
      ...paths(inner),
    ]);
  const named = paths(sources).filter(Boolean);
  return named.length > 0 && !named.some((path) => ELEMENT.test(path));
}

function tableOf(
  file: string,
  folder: ResourceFolder,
  translations: Translations,
  { elements, differences }: { elements: Elements; differences: Differences },
  shared: (file: string) => RowSource[],
): Table {
  const { fields, ...head } = parseTable(folder.read(file)) as Pick<
    Table,
    'kind' | 'title' | 'direction' | 'layouts'
  > & {
    fields?: RowSource[];
  };
  if (!fields || !('kind' in head) || !('layouts' in head))
    throw new Error('It needs kind, layouts and fields.');
  const sourcesByFile = new Map([[file, fields]]);
  const { kdpw } = head.layouts;
  const { moved, elements: changes } = differences[Object.keys(kdpw?.types ?? {})[0] ?? ''] ?? {};
  const groups = overlaid(elements, changes);
  const lookUp: Lookup = (element, sequence) => {
    const found = translations.rowFor(
      element,
      sequence,
      head.kind,
      Object.keys(head.layouts.iso15022?.types ?? {}),
    );
    return found && { place: found.place, word: found.row.words[0] };
  };

  function rowsOf(sources: readonly RowSource[], places: Places, from: string, parent: () => string): Row[] {
    return sources.flatMap((source) => {
      if (source.include) {
        sourcesByFile.set(source.include, shared(source.include));
        return rowsOf(shared(source.include), source.at ?? {}, source.include, parent);
      }
      const inMt = head.layouts.iso15022 ? cellsOf(source, 'iso15022', places) : [];
      const mtCells = lazily(() => inMt.map((cell) => withFields(cell, parent(), lookUp)));
      const cells = {
        kdpw: cellsOf(source, 'kdpw', places).map((cell) => ({ ...cell, groups })),
        // These need the translation tables, which a command that reads only XML can do without.
        get iso15022() {
          return mtCells();
        },
        iso20022: cellsOf(source, 'iso20022', places),
      };
      const ownSequence = (): string => {
        const [list] = mtCells();
        return list?.path ? `${parent()}${list.path}/` : parent();
      };
      return {
        field: source.field ?? '',
        type: source.type ?? 'text',
        cells,
        rows: rowsOf(source.rows ?? [], places, from, ownSequence),
        complete: source.complete ?? false,
        extra: source.extra ?? false,
        file: from,
      };
    });
  }

  let standsAlone: boolean | undefined;
  const allRows = lazily(() =>
    movedRows(
      rowsOf(fields, {}, file, () => ''),
      moved,
    ),
  );
  return {
    ...head,
    layouts: kdpw && moved ? { ...head.layouts, kdpw: movedLayout(kdpw, moved) } : head.layouts,
    file,
    get rows() {
      return allRows();
    },
    get files() {
      allRows();
      return new Set([...sourcesByFile.keys(), ...(kdpw ? [ELEMENTS_FILE, DIFFERENCES_FILE] : [])]);
    },
    get standsAlone() {
      allRows();
      return (standsAlone ??= [...sourcesByFile].some(
        ([each, sources]) => folder.isUsers(each) && namesFieldsItself(sources),
      ));
    },
  };
}

export function readTables(folder: ResourceFolder, translations: Translations, elements: Elements): Table[] {
  const shared = memoised((file) => parseTable(folder.read(file)) as RowSource[]);
  const differences = (parseTable(folder.read(DIFFERENCES_FILE)) ?? {}) as Differences;
  return folder.list('messages', '.yaml').map((file) => {
    try {
      return tableOf(file, folder, translations, { elements, differences }, shared);
    } catch (error) {
      throw new InputError(`The mapping ${folder.path(file)} cannot be read: ${messageOf(error)}`);
    }
  });
}
