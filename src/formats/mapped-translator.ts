import { InputError } from '../basics/errors.ts';
import { memoised } from '../basics/memo.ts';
import { printable } from '../basics/text.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import {
  type Envelope,
  type Format,
  FORMATS,
  type Message,
  type MessageKind,
  type Release,
} from '../messages/message.ts';
import type { OperationRow } from '../messages/operations.ts';
import { CCP_CODECS } from './ccp/codecs.ts';
import { wrongCheckDigits } from './check-digits.ts';
import { DEPOSITORY_CODECS } from './depository/codecs.ts';
import type { Addressed, Dialect, Findings, Opened, ReadOptions } from './dialects/dialect.ts';
import { iso15022Dialect } from './dialects/iso15022.ts';
import { iso20022Dialect, KDPW_HEADER, partsOfPayload } from './dialects/iso20022.ts';
import { kdpwDialect } from './dialects/kdpw.ts';
import { KdpwDocument } from './dialects/kdpw-document.ts';
import { FinLayouts } from './fin/layouts.ts';
import { messageOfType } from './iso20022/dictionary.ts';
import { HEADER, readReleases, type Releases } from './iso20022/releases.ts';
import { markOriginals, type Respelt, respelt } from './iso20022/respell.ts';
import type { CodecsByFormat, Loss, Writing } from './mapping/codec.ts';
import { type Elements, readElements } from './mapping/elements.ts';
import { type Facilities, Mapping, NO_REFERENCE, type Reporting } from './mapping/mapping.ts';
import { readTables, type Table } from './mapping/table.ts';
import { formatOfType } from './message-types.ts';
import { Unreadable } from './part.ts';
import { ResourceFolder } from './resources.ts';
import type { Content } from './split/piece.ts';
import { Translations } from './translation/tables.ts';
import { WholeTranslator } from './translation/whole.ts';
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
  /** The paths of the parts that the schema leaves open, if they were asked for. */
  readonly unchecked?: readonly string[];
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

/** Which versions of ISO 20022 to write: a release's, or one type. */
export interface Versions {
  readonly release?: Release;
  readonly type?: string;
}

export type WriteOptions = Versions & Reporting;

const INSTITUTIONS_CODECS: readonly CodecsByFormat[] = [...DEPOSITORY_CODECS, CCP_CODECS];

/** Reads and writes the messages of the mapping tables. `Translator` adds the others, which take long to load. */
export class MappedTranslator {
  readonly tables: readonly Table[];
  readonly operations: readonly OperationRow[];
  readonly whole: WholeTranslator;
  readonly releases: Releases;
  readonly elements: Elements;
  readonly kdpwDocument: KdpwDocument;
  /** For the check of the tables. */
  readonly facilities = {} as Record<Format, Facilities>;
  protected readonly schemas: Schemas;
  readonly #dialects;
  readonly #byType = new Map<string, Mapping[]>();
  readonly #byOtherVersion = new Map<string, Mapping[]>();
  readonly #byKind = new Map<MessageKind, Partial<Record<Format, Mapping>>>();

  constructor(options: TranslatorOptions, engine: XsdEngine) {
    const schemaFolder = new ResourceFolder('schemas', options.schemas);
    const mappingFolder = new ResourceFolder('mappings', options.mappings);
    const schemas = (this.schemas = new Schemas(schemaFolder, engine));
    const layouts = new FinLayouts(schemaFolder);
    const translations = new Translations(mappingFolder);
    this.elements = readElements(mappingFolder);
    this.kdpwDocument = new KdpwDocument(schemas, this.elements);
    const maps = (format: Format) => (type: string) => this.#byType.get(type)?.[0]?.format === format;
    this.#dialects = {
      kdpw: kdpwDialect(
        schemas,
        this.kdpwDocument,
        maps('kdpw'),
        (type) => this.#byType.get(type)?.[0]?.referenceElement ?? this.elements.document?.reference ?? '',
      ),
      iso15022: iso15022Dialect(layouts, maps('iso15022')),
      iso20022: iso20022Dialect(
        schemas,
        memoised((message) => this.#versionsOf(message)),
      ),
    };
    this.whole = new WholeTranslator(schemas.dictionary, layouts, translations);
    this.releases = readReleases(mappingFolder);
    this.tables = readTables(mappingFolder, translations, this.elements);
    this.operations = mappingFolder.table('operations.tsv');
    for (const format of FORMATS) {
      const dialect: Dialect<never> = this.#dialects[format];
      const codecs = INSTITUTIONS_CODECS.reduce((all, more) => ({ ...all, ...more[format] }), dialect.codecs);
      this.facilities[format] = { codecs, shapeOf: (type, layout) => dialect.shape(type, layout) };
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
    return this.examine(content, options, (opened, findings) => this.view(opened, findings, losses));
  }

  /** Runs the formal checks, and gives a message of the three formats that passes them to `use`. */
  examine<Result>(
    content: Content,
    options: ReadOptions,
    use: (opened: Opened, findings: Findings) => Result,
  ): Result | ReadMessage | UnreadMessage {
    if (content.syntax === 'broken')
      return { line: content.error.line, warnings: [], errors: [content.error] };
    const format = content.syntax === 'fin' ? 'iso15022' : content.syntax;
    const findings: Findings = { warnings: [] };
    try {
      if (content.syntax === 'json' || content.syntax === 'xml') return this.readNative(content, findings);
      const opened = (this.#dialects[format as Format] as Dialect<Content>).open(content, options, findings);
      if (!options.lenient) findings.warnings.push(...wrongCheckDigits(opened));
      return use(opened, findings);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const type = findings.type && printable(findings.type, 35);
      return { ...findings, type, format, line: error.errors[0].line, errors: error.errors };
    }
  }

  /** As much of a message as the rules know. */
  view(opened: Opened, { ref = NO_REFERENCE, warnings, unchecked }: Findings, losses?: Loss[]): ReadMessage {
    const { type, line, envelope, root } = opened;
    const listed = this.#byType.get(type);
    const candidates = listed ?? this.#ofOtherVersions(type);
    const mapping = candidates.find((candidate) => candidate.fits(root));
    if (!mapping && candidates.length > 0 && !this.whole.knows(opened))
      throw new Unreadable(
        formalError('X003', line, `The function or operation code of this ${type} is not supported.`),
      );
    const read =
      mapping && (listed ? mapping.read(opened, losses) : this.#readOtherVersion(opened, mapping, losses));
    const message = read ?? { kind: 'other', ref };
    return {
      format: mapping?.format ?? formatOfType(type) ?? 'iso20022',
      type,
      ref: message.ref,
      line,
      warnings,
      ...(unchecked && { unchecked }),
      message,
      envelope,
    };
  }

  /** `losses`, when given, collects what did not fit. */
  write(
    message: Message,
    envelope: Envelope,
    format: Format,
    losses?: Loss[],
    options: WriteOptions = {},
  ): Written {
    const mapping = this.#byKind.get(message.kind)?.[format];
    if (!mapping) throw new InputError(`The format ${format} has no message of the kind ${message.kind}.`);
    const written = mapping.write(message, envelope, losses, options);
    const isOtherVersion = format === 'iso20022' && (options.type ?? options.release ?? 'kdpw') !== 'kdpw';
    const target = isOtherVersion ? this.targetFor(messageOfType(written.type), options) : undefined;
    if (!target) return written;
    return {
      type: target.type,
      text: this.whole.rewrite(written, { ...target, indented: false }, losses ?? []),
    };
  }

  /** The version and the header in which a message is to be written, if the dictionary has it. */
  targetFor(
    message: string,
    { release = 'kdpw', type }: Versions,
  ): { type: string; header: string } | undefined {
    const chosen =
      type !== undefined && messageOfType(type) === message ? type : this.releases[release].get(message);
    const header = this.releases[release].get(HEADER) ?? KDPW_HEADER;
    return chosen && this.whole.dictionary.versions.has(chosen) ? { type: chosen, header } : undefined;
  }

  /** Whether a header and a document of ISO 20022, as the hub writes them, pass their XSDs. */
  passesSchemas(text: string): boolean {
    const parts = partsOfPayload(text);
    return (
      parts?.every(({ type, xml }) => this.schemas.validator(`iso20022/${type}`)(xml).length === 0) ?? false
    );
  }

  /** Puts the headers around an MT's fields. */
  sealMt(body: string, addressed: Omit<Addressed, 'layout'>, losses: Loss[]): string {
    const dialect = this.#dialects.iso15022;
    const writing: Writing = { fields: {}, lose: (kind, field, text) => losses.push({ kind, field, text }) };
    const text = dialect.seal(body, { ...addressed, layout: {} }, writing);
    return addressed.message.possibleDuplicate ? dialect.markAsPossibleDuplicate(text) : text;
  }

  /** Every type that can be read or written. */
  get types(): string[] {
    const versions = [...this.whole.dictionary.versions.keys()].filter(
      (type) => messageOfType(type) !== HEADER,
    );
    return [...new Set([...this.#byType.keys(), ...versions])];
  }

  markAsPossibleDuplicate({ type, text }: Written): string {
    const format = formatOfType(type);
    return format ? this.#dialects[format].markAsPossibleDuplicate(text) : text;
  }

  protected readNative(content: NativeContent, findings: Findings): ReadMessage {
    const line = content.syntax === 'json' ? content.line : content.document.line;
    throw new Unreadable(formalError('X003', line, `No table maps ${findings.type ?? 'this message'}.`));
  }

  #readOtherVersion(opened: Opened, mapping: Mapping, losses: Loss[] | undefined): Message {
    const { dictionary } = this.whole;
    const root = respelt(opened.root, dictionary.root(opened.type), dictionary.root(mapping.firstType));
    const errorAt: Opened['errorAt'] = (part, code, text) =>
      opened.errorAt((part as Respelt).original, code, text);
    const message = mapping.read({ ...opened, root, errorAt }, losses);
    markOriginals(root);
    return message;
  }

  #register(table: Table, dialect: Dialect<never>): void {
    const layout = table.layouts[dialect.format];
    if (!layout) return;
    const mapping = new Mapping(table, layout, dialect);
    this.#byKind.set(table.kind, { ...this.#byKind.get(table.kind), [dialect.format]: mapping });
    for (const type of Object.keys(layout.types))
      this.#byType.set(type, [...(this.#byType.get(type) ?? []), mapping]);
  }

  #versionsOf(message: string): string[] {
    const mapped = [...this.#byType.keys()].filter(
      (type) => formatOfType(type) === 'iso20022' && messageOfType(type) === message,
    );
    return [...new Set([...this.whole.dictionary.versionsOf(message), ...mapped])];
  }

  /** A table gives the paths of one version, and serves the others that the dictionary has. */
  #ofOtherVersions(type: string): Mapping[] {
    let mappings = this.#byOtherVersion.get(type);
    if (!mappings) {
      const { dictionary } = this.whole;
      const versions = dictionary.versions.has(type) ? dictionary.versionsOf(messageOfType(type)) : [];
      mappings = [...new Set(versions.flatMap((version) => this.#byType.get(version) ?? []))];
      this.#byOtherVersion.set(type, mappings);
    }
    return mappings;
  }
}
