import { InputError, messageOf } from '../../basics/errors.ts';
import { type FormalCode, type FormalError, formalError } from '../../messages/formal-error.ts';
import { countLines } from '../encoding.ts';
import { Dictionary, messageOfType } from '../iso20022/dictionary.ts';
import { shapeOfElement } from '../iso20022/shapes.ts';
import { xsdOf } from '../iso20022/xsd.ts';
import { MAX_DEPTH, MAX_ERRORS } from '../limits.ts';
import { type Part, type Shape, Unreadable } from '../part.ts';
import type { ResourceFolder } from '../resources.ts';
import { type ElementPlace, elementsOf } from './markup.ts';
import { scanTree } from './scan.ts';
import { SchemaFiles, targetNamespaceOf } from './schema-files.ts';
import type { XsdEngine, XsdFault, XsdValidator } from './xsd-engine.ts';
import { readShape, uncheckedIn } from './xsd-shapes.ts';

/** XML text, and the line of its file on which it starts. */
export interface XmlSource {
  readonly xml: string;
  readonly line: number;
}

export function errorAt(
  { xml, line }: XmlSource,
  place: ElementPlace,
  code: FormalCode,
  text: string,
): FormalError {
  return formalError(code, line + countLines(xml.slice(0, place.tag.start)), text, place.path);
}

function codeFor(message: string): FormalCode {
  const [, value = '', type = ''] =
    /'([^']*)' is not a valid value of the atomic type '([^']*)'/.exec(message) ?? [];
  if (/DateTime$/i.test(type))
    return /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/.test(value) ? 'X010' : 'X008';
  if (/Date$/i.test(type)) return 'X008';
  if (/Time$/i.test(type)) return 'X010';
  const numeric = /decimal|integer|Amount|Units|Rate|DecimalNumber/i.test(type);
  return numeric || /facet '(totalDigits|fractionDigits|m(in|ax)(In|Ex)clusive)'/.test(message)
    ? 'X009'
    : 'X001';
}

const withoutNamespaces = (message: string): string => message.replace(/\{[a-z]+:[^}\s]*\}/g, '');

/**
 * libxml2 gives a line but no path, and a message may be one long line. So the document is validated again
 * with a line break inside every start tag, which changes no content and gives each element its own line.
 */
function locate(source: XmlSource, validate: XsdValidator): FormalError[] {
  const placeByLine = new Map<number, ElementPlace>();
  let spread = '';
  let copied = 0;
  let line = 1;
  for (const place of elementsOf(source.xml)) {
    const close = place.tag.end - (place.tag.kind === 'empty' ? 2 : 1);
    const passed = `${source.xml.slice(copied, close)}\n`;
    spread += passed;
    copied = close;
    line += countLines(passed);
    placeByLine.set(line, place);
  }
  const errors = validate(spread + source.xml.slice(copied))
    .slice(0, 2 * MAX_ERRORS)
    .map(({ line: at, message }) => {
      const place = placeByLine.get(at);
      const code = codeFor(message);
      const text = withoutNamespaces(message);
      return place ? errorAt(source, place, code, text) : formalError(code, source.line, text);
    });
  // Older libxml2 follows a facet's complaint with a second one about the same value.
  const repeats = (error: FormalError, index: number): boolean =>
    error.path === errors[index - 1]?.path && error.text.includes('is not a valid value of the atomic type');
  return errors.filter((error, index) => !repeats(error, index)).slice(0, MAX_ERRORS);
}

function refusal(source: XmlSource, fault: XsdFault, validate: XsdValidator): Unreadable {
  for (const place of elementsOf(source.xml)) {
    if (place.depth <= MAX_DEPTH) continue;
    return new Unreadable(errorAt(source, place, 'X007', `Elements are nested more than ${MAX_DEPTH} deep.`));
  }
  const line = source.line + fault.line - 1;
  // The parser counts from the start of this message, and people from the start of the file.
  const message = fault.message.replace(
    /\bline (\d+)/g,
    (_, own: string) => `line ${source.line + Number(own) - 1}`,
  );
  if (!fault.wellFormed)
    return new Unreadable(formalError('X007', line, `The XML is not well-formed: ${message}`));
  const [first = formalError('X001', line, fault.message), ...others] = locate(source, validate);
  return new Unreadable(first, ...others);
}

/** The XSDs, each compiled once. One that is no file is built from the dictionary. */
export class Schemas {
  readonly dictionary: Dictionary;
  readonly #folder: ResourceFolder;
  readonly #files: SchemaFiles;
  readonly #engine: XsdEngine;
  readonly #validators = new Map<string, XsdValidator>();
  readonly #shapes = new Map<string, Shape>();
  readonly #namespaces = new Map<string, string | undefined>();

  constructor(folder: ResourceFolder, engine: XsdEngine) {
    this.dictionary = new Dictionary(folder);
    this.#folder = folder;
    this.#files = new SchemaFiles(folder);
    this.#engine = engine;
  }

  /** `schema` is a family and an identifier, such as `iso20022/sese.023.001.07`. */
  validator(schema: string): XsdValidator {
    let validator = this.#validators.get(schema);
    if (!validator) {
      const path = this.#pathOf(schema);
      const type = this.#builtType(schema);
      try {
        validator = this.#engine.compile(path, type && xsdOf(type, this.dictionary.root(type)));
      } catch (error) {
        throw new InputError(`The schema ${path} does not compile: ${messageOf(error)}`);
      }
      this.#validators.set(schema, validator);
    }
    return validator;
  }

  /** Whether it is a file, ours or the user's. */
  has(schema: string): boolean {
    return this.#files.path(schema) !== undefined;
  }

  /** KDPW and SWIFT each have two spellings of a type's namespace, and a user's file may use either. */
  namespaceOf(schema: string): string | undefined {
    if (!this.#folder.overlay || !this.has(schema)) return undefined;
    if (!this.#namespaces.has(schema)) this.#namespaces.set(schema, targetNamespaceOf(this.#pathOf(schema)));
    return this.#namespaces.get(schema);
  }

  /** Where a document that has passed this schema was not looked at. */
  uncheckedIn(schema: string, tree: Part): string[] {
    return [...new Set(uncheckedIn(tree, this.shape(schema, tree.name)))];
  }

  shape(schema: string, rootName: string): Shape {
    const key = `${schema} ${rootName}`;
    const shape = this.#shapes.get(key) ?? this.#readShape(schema, rootName);
    this.#shapes.set(key, shape);
    return shape;
  }

  #readShape(schema: string, rootName: string): Shape {
    const type = this.#builtType(schema);
    if (!type) return readShape(this.#pathOf(schema), rootName);
    const content = shapeOfElement(this.dictionary.root(type), () =>
      this.dictionary.wholeRoot(messageOfType(type)),
    );
    return content.name === rootName ? content : { name: rootName, children: () => [content] };
  }

  /** Validates, then reads. */
  read(schema: string, source: XmlSource): Part {
    const validate = this.validator(schema);
    const [fault] = validate(source.xml);
    if (fault) throw refusal(source, fault, validate);
    try {
      return scanTree(source.xml);
    } catch (error) {
      throw refusal(source, { wellFormed: false, line: 1, message: messageOf(error) }, validate);
    }
  }

  #pathOf(schema: string): string {
    return this.#files.path(schema) ?? this.#folder.path(`${schema}.xsd`);
  }

  #builtType(schema: string): string | undefined {
    const type = schema.replace('iso20022/', '');
    return this.dictionary.versions.has(type) && !this.has(schema) ? type : undefined;
  }
}
