import { InputError, messageOf } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import { type Envelope, type Format, FORMATS, type Message, type MessageKind } from '../messages/message.ts';
import type { OperationRow } from '../messages/operations.ts';
import type { Dialect, Findings, Opened, ReadOptions } from './dialects/dialect.ts';
import { iso15022Dialect } from './dialects/iso15022.ts';
import { iso20022Dialect } from './dialects/iso20022.ts';
import { kdpwDialect } from './dialects/kdpw.ts';
import { FinLayouts } from './fin/layouts.ts';
import { Mapping } from './mapping/mapping.ts';
import type { Loss } from './mapping/codec.ts';
import { readTables, type Table } from './mapping/table.ts';
import { Unreadable } from './part.ts';
import { ResourceFolder } from './resources.ts';
import type { Content } from './split/piece.ts';
import { Schemas } from './xml/schemas.ts';
import { loadXsdEngine, type XsdEngine, type XsdEngineName } from './xml/xsd-engine.ts';

export interface TranslatorOptions {
  /** A folder whose XSDs take the place of ours. */
  readonly schemas?: string;
  /** A folder whose mapping tables take the place of ours. */
  readonly mappings?: string;
  readonly xsdEngine?: XsdEngineName;
}

interface Examined {
  readonly format?: Format;
  readonly type?: string;
  readonly ref?: string;
  readonly line: number;
  readonly warnings: readonly FormalError[];
}

export interface ReadMessage extends Examined {
  readonly format: Format;
  readonly type: string;
  readonly message: Message;
  readonly envelope: Envelope;
  readonly errors?: undefined;
}

export interface UnreadMessage extends Examined {
  readonly errors: readonly [FormalError, ...FormalError[]];
}

export interface Written {
  readonly type: string;
  readonly text: string;
}

export function formatOfType(type: string): Format {
  return type.startsWith('MT') ? 'iso15022' : /^\w{4}\.\d{3}\./.test(type) ? 'iso20022' : 'kdpw';
}

/** Turns the wire formats into neutral messages and back. */
export class Translator {
  readonly tables: readonly Table[];
  readonly operations: readonly OperationRow[];
  readonly #dialects;
  readonly #byType = new Map<string, Mapping[]>();
  readonly #byKind = new Map<MessageKind, Partial<Record<Format, Mapping>>>();

  static async create(options: TranslatorOptions = {}): Promise<Translator> {
    return new Translator(options, await loadXsdEngine(options.xsdEngine));
  }

  constructor(options: TranslatorOptions, engine: XsdEngine) {
    const schemaFolder = new ResourceFolder('schemas', options.schemas);
    const mappingFolder = new ResourceFolder('mappings', options.mappings);
    const schemas = new Schemas(schemaFolder, engine);
    const knows = (format: Format) => (type: string) => this.#byType.get(type)?.[0]?.format === format;
    this.#dialects = {
      kdpw: kdpwDialect(schemas, knows('kdpw')),
      iso15022: iso15022Dialect(new FinLayouts(schemaFolder), knows('iso15022')),
      iso20022: iso20022Dialect(schemas, knows('iso20022')),
    };
    this.tables = readTables(mappingFolder);
    this.operations = mappingFolder.table('operations.tsv');
    for (const table of this.tables) {
      for (const format of FORMATS) this.#register(table, this.#dialects[format]);
    }
  }

  /** Compiles every schema and table now, instead of at first use. */
  prepare(): void {
    for (const mapping of [...this.#byType.values()].flat()) mapping.prepare();
  }

  directionOf(kind: MessageKind): Table['direction'] | undefined {
    return this.tables.find((table) => table.kind === kind)?.direction;
  }

  /** The wanted format if the message exists in it, else the message's native one. */
  formatFor(kind: MessageKind, wanted: Format): Format {
    const mappings = this.#byKind.get(kind);
    return mappings?.[wanted] ? wanted : mappings?.kdpw ? 'kdpw' : 'iso20022';
  }

  /** `losses`, when given, collects what the message holds but the hub does not read. */
  read(content: Content, options: ReadOptions = {}, losses?: Loss[]): ReadMessage | UnreadMessage {
    if (content.syntax === 'broken')
      return { line: content.error.line, warnings: [], errors: [content.error] };
    const format = content.syntax === 'fin' ? 'iso15022' : content.syntax;
    const findings: Findings = { warnings: [] };
    try {
      const opened = (this.#dialects[format] as Dialect<Content>).open(content, options, findings);
      const message = this.#mappingFor(opened).read(opened, losses);
      const { type, line, envelope } = opened;
      return { format, type, ref: message.ref, line, warnings: findings.warnings, message, envelope };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const type = findings.type && printable(findings.type, 35);
      return { ...findings, type, format, line: error.errors[0].line, errors: error.errors };
    }
  }

  /** `losses`, when given, collects what did not fit. */
  write(message: Message, envelope: Envelope, format: Format, losses?: Loss[]): Written {
    const mapping = this.#byKind.get(message.kind)?.[format];
    if (!mapping) throw new InputError(`The format ${format} has no message for: ${message.kind}.`);
    return mapping.write(message, envelope, losses);
  }

  markAsPossibleDuplicate({ type, text }: Written): string {
    return this.#dialects[formatOfType(type)].markAsPossibleDuplicate(text);
  }

  #register(table: Table, dialect: Dialect<never>): void {
    const layout = table.layouts[dialect.format];
    if (!layout) return;
    let mapping;
    try {
      mapping = new Mapping(table, layout, dialect);
    } catch (error) {
      throw new InputError(`The mapping ${table.file} is wrong for ${dialect.format}: ${messageOf(error)}.`);
    }
    this.#byKind.set(table.kind, { ...this.#byKind.get(table.kind), [dialect.format]: mapping });
    for (const type of Object.keys(layout.types))
      this.#byType.set(type, [...(this.#byType.get(type) ?? []), mapping]);
  }

  #mappingFor({ type, root, line }: Opened): Mapping {
    const mapping = this.#byType.get(type)?.find((candidate) => candidate.fits(root));
    if (!mapping)
      throw new Unreadable(
        formalError('X003', line, `The function or operation code of this ${type} is not supported.`),
      );
    return mapping;
  }
}
