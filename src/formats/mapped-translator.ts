import { InputError } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import { type Envelope, type Format, FORMATS, type Message, type MessageKind } from '../messages/message.ts';
import type { OperationRow } from '../messages/operations.ts';
import { CCP_CODECS } from './ccp/codecs.ts';
import { DEPOSITORY_CODECS } from './depository/codecs.ts';
import type { Dialect, Findings, Opened, ReadOptions } from './dialects/dialect.ts';
import { iso15022Dialect } from './dialects/iso15022.ts';
import { iso20022Dialect } from './dialects/iso20022.ts';
import { kdpwDialect } from './dialects/kdpw.ts';
import { FinLayouts } from './fin/layouts.ts';
import type { CodecsByFormat, Loss } from './mapping/codec.ts';
import { Mapping } from './mapping/mapping.ts';
import { readTables, type Table } from './mapping/table.ts';
import { formatOfType } from './message-types.ts';
import { Unreadable } from './part.ts';
import { ResourceFolder } from './resources.ts';
import type { Content } from './split/piece.ts';
import { Schemas } from './xml/schemas.ts';
import type { XsdEngine, XsdEngineName } from './xml/xsd-engine.ts';

export interface TranslatorOptions {
  /** A folder whose XSDs take the place of ours. */
  readonly schemas?: string;
  /** A folder whose mapping tables take the place of ours. */
  readonly mappings?: string;
  readonly xsdEngine?: XsdEngineName;
}

interface Examined {
  /** `json` and `xml` are for messages that exist in none of the three formats. */
  readonly format?: Format | 'json' | 'xml';
  readonly type?: string;
  readonly ref?: string;
  readonly line: number;
  readonly warnings: readonly FormalError[];
}

export interface ReadMessage extends Examined {
  readonly format: Format | 'json' | 'xml';
  readonly type: string;
  readonly message: Message;
  readonly envelope: Envelope;
  readonly errors?: undefined;
}

export interface UnreadMessage extends Examined {
  readonly errors: readonly [FormalError, ...FormalError[]];
}

export type NativeContent = Extract<Content, { syntax: 'json' | 'xml' }>;

export interface Written {
  readonly type: string;
  readonly text: string;
}

const INSTITUTIONS_CODECS: readonly CodecsByFormat[] = [...DEPOSITORY_CODECS, CCP_CODECS];

/** Reads and writes the messages of the mapping tables. `Translator` adds the others, which take long to load. */
export class MappedTranslator {
  readonly tables: readonly Table[];
  readonly operations: readonly OperationRow[];
  protected readonly schemas: Schemas;
  readonly #dialects;
  readonly #byType = new Map<string, Mapping[]>();
  readonly #byKind = new Map<MessageKind, Partial<Record<Format, Mapping>>>();

  constructor(options: TranslatorOptions, engine: XsdEngine) {
    const schemaFolder = new ResourceFolder('schemas', options.schemas);
    const mappingFolder = new ResourceFolder('mappings', options.mappings);
    const schemas = (this.schemas = new Schemas(schemaFolder, engine));
    const knows = (format: Format) => (type: string) => this.#byType.get(type)?.[0]?.format === format;
    this.#dialects = {
      kdpw: kdpwDialect(schemas, knows('kdpw')),
      iso15022: iso15022Dialect(new FinLayouts(schemaFolder), knows('iso15022')),
      iso20022: iso20022Dialect(schemas, knows('iso20022')),
    };
    this.tables = readTables(mappingFolder);
    this.operations = mappingFolder.table('operations.tsv');
    for (const format of FORMATS) {
      const dialect: Dialect<never> = this.#dialects[format];
      const codecs = INSTITUTIONS_CODECS.reduce((all, more) => ({ ...all, ...more[format] }), dialect.codecs);
      for (const table of this.tables) this.#register(table, { ...dialect, codecs });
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
  formatFor(kind: MessageKind, wanted: Format): Format | 'native' {
    const mappings = this.#byKind.get(kind);
    if (mappings?.[wanted]) return wanted;
    return (['kdpw', 'iso20022', 'iso15022'] as const).find((format) => mappings?.[format]) ?? 'native';
  }

  /** `losses`, when given, collects what the message holds but the hub does not read. */
  read(content: Content, options: ReadOptions = {}, losses?: Loss[]): ReadMessage | UnreadMessage {
    if (content.syntax === 'broken')
      return { line: content.error.line, warnings: [], errors: [content.error] };
    const format = content.syntax === 'fin' ? 'iso15022' : content.syntax;
    const findings: Findings = { warnings: [] };
    try {
      if (content.syntax === 'json' || content.syntax === 'xml') return this.readNative(content, findings);
      const opened = (this.#dialects[format as Format] as Dialect<Content>).open(content, options, findings);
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
    const format = formatOfType(type);
    return format ? this.#dialects[format].markAsPossibleDuplicate(text) : text;
  }

  protected readNative(content: NativeContent, findings: Findings): ReadMessage {
    const line = content.syntax === 'json' ? content.line : content.document.line;
    throw new Unreadable(formalError('X003', line, `No table maps ${findings.type ?? 'this message'}.`));
  }

  #register(table: Table, dialect: Dialect<never>): void {
    const layout = table.layouts[dialect.format];
    if (!layout) return;
    const mapping = new Mapping(table, layout, dialect);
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
