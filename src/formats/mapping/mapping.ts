import { InputError, messageOf } from '../../basics/errors.ts';
import type { Envelope, Format, Message } from '../../messages/message.ts';
import type { Dialect, Opened } from '../dialects/dialect.ts';
import { type Part, type Shape, Unreadable } from '../part.ts';
import type { Codecs, Fields, Loss } from './codec.ts';
import { parsePath, Paths } from './path.ts';
import { compileReader, type FieldReader, unreadParts } from './reader.ts';
import type { Condition, Layout, Table } from './table.ts';
import { compileWriter, type FieldWriter, type Output } from './writer.ts';

/** What one format offers the tables. */
export interface Facilities {
  readonly codecs: Codecs;
  /** Throws if the type has no schema. */
  shapeOf(type: string, layout: Layout): Shape | undefined;
}

/** ISO's word for a reference that is not given. */
export const NO_REFERENCE = 'NONREF';

function compileCondition(condition: Condition | undefined, absent: boolean): (root: Part) => boolean {
  if (!condition) return () => absent;
  const paths = new Paths();
  const index = paths.add(parsePath(condition.path));
  return (root) =>
    (paths.find(root)[index] ?? []).some(
      ({ text }) => condition.is?.includes(text.trim().slice(0, 4)) ?? true,
    );
}

const recorder =
  (losses: Loss[] | undefined, marksNumbers = false) =>
  (kind: Loss['kind'], field: string, text: string, isNumber?: true): void => {
    losses?.push({ kind, field, text, ...(marksNumbers && isNumber && { isNumber }) });
  };

export interface Reporting extends Pick<Output, 'standardCodes'> {
  /** Reports only values that do not fit their place, and marks the numbers. The search for those without one would slow every reply. */
  readonly misfitsOnly?: boolean;
}

/** One table's column for one format, compiled when it is first used or prepared. */
export class Mapping {
  readonly format: Format;
  readonly #table: Table;
  readonly #layout: Layout;
  readonly #dialect: Dialect<never>;
  readonly #types: [string, [string, string][]][];
  readonly #when: (root: Part) => boolean;
  readonly #unless: (root: Part) => boolean;
  #readFields: FieldReader | undefined;
  #writeFields: FieldWriter | undefined;

  constructor(table: Table, layout: Layout, dialect: Dialect<never>) {
    this.format = dialect.format;
    this.#table = table;
    this.#layout = layout;
    this.#dialect = dialect;
    this.#types = Object.entries(layout.types).map(([type, implied]) => [
      type,
      Object.entries(implied ?? {}),
    ]);
    this.#when = compileCondition(layout.when, true);
    this.#unless = compileCondition(layout.unless, false);
  }

  /** The type whose paths the table gives. */
  get firstType(): string {
    return this.#types[0]?.[0] ?? '';
  }

  /** The name of the element that holds the sender's reference. */
  get referenceElement(): string | undefined {
    const row = this.#table.rows.find(({ field }) => field === 'ref');
    return row?.cells[this.format][0]?.path.split('/').at(-1);
  }

  prepare(): void {
    for (const [type] of this.#types) this.#dialect.prepare(type);
    this.#reader();
    this.#writer();
  }

  /** One message type can carry several kinds of message. */
  fits(root: Part): boolean {
    return this.#when(root) && !this.#unless(root);
  }

  read(opened: Opened, losses: Loss[] | undefined): Message {
    const fields: Fields = { kind: this.#table.kind, ...this.#layout.types[opened.type] };
    this.#reader()(opened.root, {
      fields,
      lose: recorder(losses),
      refuse(part, code, text) {
        throw new Unreadable(opened.errorAt(part, code, text));
      },
    });
    fields.ref ??= NO_REFERENCE;
    if (opened.possibleDuplicate) fields.possibleDuplicate = true;
    losses?.push(...unreadParts(opened.root), ...(opened.remarks?.() ?? []));
    return fields as unknown as Message;
  }

  write(
    message: Message,
    envelope: Envelope,
    losses: Loss[] | undefined,
    { misfitsOnly, standardCodes }: Reporting = {},
  ): { type: string; text: string } {
    const fields = message as unknown as Fields;
    const [type] =
      this.#types.find(([, implied]) => implied.every(([field, value]) => fields[field] === value)) ?? [];
    const missing = this.#layout.needs?.filter((field) => fields[field] === undefined) ?? [];
    if (!type || missing.length > 0) {
      throw new InputError(
        `${type ?? this.format} cannot be written, because the source lacks these fields: ${missing.join(', ')}.`,
      );
    }
    const output: Output = {
      fields,
      standardCodes,
      lose: recorder(losses, misfitsOnly),
      placed: losses && !misfitsOnly ? new Set() : undefined,
    };
    const body = this.#writer()(output);
    if (output.placed) this.#reportUnplaced(type, output, output.placed);
    const addressed = {
      type,
      layout: this.#layout,
      message,
      envelope,
      fromHub: this.#table.direction === 'out',
    };
    const text = this.#dialect.seal(body, addressed, output);
    if (!message.possibleDuplicate) return { type, text };
    const marked = this.#dialect.markAsPossibleDuplicate(text);
    if (marked === text) output.lose('dropped', 'possibleDuplicate', `the mark has no place in ${type}`);
    return { type, text: marked };
  }

  #reportUnplaced(type: string, output: Output, placed: ReadonlySet<string>): void {
    for (const { field, cells } of this.#table.rows) {
      const value = output.fields[field];
      const elsewhere = cells[this.format].some((cell) => cell.carriedBy ?? cell.path.startsWith('AppHdr/'));
      if (value !== undefined && !placed.has(field) && !elsewhere && !this.#layout.types[type]?.[field]) {
        output.lose('dropped', field, `${JSON.stringify(value)} has no place in ${type}`);
      }
      if (Array.isArray(value) && value.length > 1 && cells[this.format].some((cell) => cell.inline)) {
        output.lose('dropped', field, `${JSON.stringify(value.slice(1))}: ${type} holds only one`);
      }
    }
  }

  #reader(): FieldReader {
    return (this.#readFields ??= this.#compiled((rows) =>
      compileReader(rows, this.format, this.#dialect.codecs),
    ));
  }

  #writer(): FieldWriter {
    return (this.#writeFields ??= this.#compiled((rows) => {
      const shape = this.#dialect.shape(this.firstType, this.#layout);
      return compileWriter(rows, shape, this.#dialect, this.#layout.blocks);
    }));
  }

  #compiled<Compiled>(compile: (rows: Table['rows']) => Compiled): Compiled {
    try {
      return compile(this.#table.rows);
    } catch (error) {
      throw new InputError(
        `The mapping ${this.#table.file} is wrong for ${this.format}: ${messageOf(error)}. \`vistula mappings check\` lists every such fault.`,
      );
    }
  }
}
