import { InputError } from '../../basics/errors.ts';
import type { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';
import { type Edition, entriesOf, occurrenceOf } from './notation.ts';
import { complexType, type Element, type Facets, singleElement, type Type, type ValueType } from './types.ts';
import { united } from './whole-model.ts';

export interface Version extends Edition {
  /** Such as `sese.023.001.12`. */
  readonly type: string;
  readonly year: number;
}

interface MessageSource {
  /** The one element of a `Document`. The header has none. */
  readonly root?: string;
  readonly is: string;
  readonly versions: Readonly<Record<string, number>>;
  /** An element's place in earlier versions, and that under another parent in later ones. */
  readonly moved?: Readonly<Record<string, string>>;
}

interface ValueSource extends Facets {
  /** Other limits, by the last year that has them. */
  readonly until?: Readonly<Record<string, Facets>>;
  readonly restricted?: Facets;
}

interface Source {
  readonly messages: Record<string, MessageSource>;
  readonly supplements: Record<string, { readonly namespace: string; readonly is: string }>;
  readonly values: Record<string, ValueSource>;
  readonly codes: Record<string, string>;
  readonly components: Record<string, string>;
}

const FIN_CHARACTERS = "0-9a-zA-Z\\-?:().,'+ ";
const PATTERNS: Readonly<Record<string, string>> = {
  finLine: `[${FIN_CHARACTERS}/]+`,
  finLines: `[${FIN_CHARACTERS}/\\n\\r]+`,
  finReference: `[${FIN_CHARACTERS}]+(/[${FIN_CHARACTERS}]+)*`,
  finText: `[${FIN_CHARACTERS}/\\n\\r!"%&*;<>=@#{_]+`,
  noOuterSlash: '[^/]+(/[^/]+)*',
};
const WHOLE: Edition = { year: undefined, restricted: false };

/** `sese.023` of `sese.023.001.12`. */
export const messageOfType = (type: string): string => type.slice(0, 8);

function valueType(name: string, facets: Facets): ValueType {
  const pattern = facets.pattern && (PATTERNS[facets.pattern] ?? facets.pattern);
  const matcher = pattern ? new RegExp(`^(?:${pattern})$`) : undefined;
  return { ...facets, kind: 'value', name, base: facets.base ?? 'text', pattern, matcher };
}

function facetsIn({ until = {}, restricted, ...latest }: ValueSource, edition: Edition): Facets {
  const earlier = Object.entries(until).find(([year]) => (edition.year ?? Infinity) <= Number(year));
  return { ...latest, ...earlier?.[1], ...(edition.restricted && restricted) };
}

const stepsOf = (path: string): string[] => (path === '.' ? [] : path.split('/'));

/** What the standard says of the messages that are translated whole: names, order, occurrence and codes. */
export class Dictionary {
  readonly #source: Source = { messages: {}, supplements: {}, values: {}, codes: {}, components: {} };
  readonly #versions = new Map<string, Version>();
  readonly #roots = new Map<string, Element>();
  readonly #types = new Map<string, Type>();

  constructor(folder: ResourceFolder) {
    for (const file of folder.list('iso20022/dictionary', '.yaml')) {
      const sections = parseTable(folder.read(file)) as Partial<Source>;
      for (const section of Object.keys(this.#source) as (keyof Source)[])
        Object.assign(this.#source[section], sections[section]);
    }
    for (const [message, { versions }] of Object.entries(this.#source.messages)) {
      for (const [number, year] of Object.entries(versions)) {
        const type = `${message}.${number}`;
        this.#versions.set(type, { type, year, restricted: number.startsWith('002') });
      }
    }
  }

  get versions(): ReadonlyMap<string, Version> {
    return this.#versions;
  }

  versionsOf(message: string): string[] {
    return [...this.#versions.keys()].filter((type) => messageOfType(type) === message);
  }

  /** The element that holds a version's content: the one in its `Document`, or `AppHdr`. */
  root(type: string): Element {
    const version = this.#versions.get(type);
    if (!version) throw new InputError(`The dictionary has no ${type}.`);
    const root = this.#roots.get(type) ?? this.#rootOf(messageOfType(type), version);
    this.#roots.set(type, root);
    return root;
  }

  /** The same for the whole model of a message, which has the elements of all its versions. */
  wholeRoot(message: string): Element {
    return this.#rootOf(message, WHOLE);
  }

  /** Pairs of paths in the whole model that say the same, of which each version has at most one. */
  movesOf(message: string): [string[], string[]][] {
    const moved = Object.entries(this.#source.messages[message]?.moved ?? {});
    return moved.map(([earlier, later]) => [stepsOf(earlier), stepsOf(later)]);
  }

  #rootOf(message: string, edition: Edition): Element {
    const source = this.#source.messages[message];
    if (!source) throw new InputError(`The dictionary has no ${message}.`);
    const { root: name = 'AppHdr', is } = source;
    return singleElement(name, this.#type(is, edition));
  }

  #type(name: string, edition: Edition): Type {
    const [, inner, width] = /^(.+)\/(wide|narrow)$/.exec(name) ?? [];
    if (inner)
      return this.#type(inner, edition.year ? { ...edition, restricted: width === 'narrow' } : edition);
    const key = `${name} ${edition.year ?? ''} ${String(edition.restricted)}`;
    let type = this.#types.get(key);
    if (!type) {
      type = this.#build(name, edition);
      this.#types.set(key, type);
    }
    return type;
  }

  #build(name: string, edition: Edition): Type {
    const { values, codes } = this.#source;
    const facets = values[name];
    if (facets) return valueType(name, facetsIn(facets, edition));
    if (codes[name]) return this.#codeList(name, edition);
    if (name === 'Open') return complexType('open', name, []);
    if (name === 'Foreign') return complexType('foreign', name, this.#supplements());
    const line = this.#component(name);
    const elements = entriesOf(line, edition, (other) => this.#component(other)).map(
      ({ words: [word = '', type = ''], now, at, also, otherwise }): Element => {
        const occurrence = occurrenceOf(word);
        const wholePath = stepsOf(at ?? now ?? occurrence.name);
        return {
          ...occurrence,
          wholeName: wholePath[0] ?? occurrence.name,
          wholePath,
          type: this.#type(type, edition),
          also: also === undefined ? undefined : stepsOf(also),
          otherwise,
        };
      },
    );
    return complexType(this.#kindOf(line), name, edition.year ? elements : united(elements));
  }

  /** A line that only includes another is of that one's kind. */
  #kindOf(line: string): 'choice' | 'sequence' {
    const included = /^\.\.\.(\S+)$/.exec(line)?.[1];
    if (included) return this.#kindOf(this.#component(included));
    return line.includes('|') ? 'choice' : 'sequence';
  }

  /** `Reasons(Rejected)` is the line of `Reasons(List)` with that list in it. */
  #component(name: string): string {
    if (name.endsWith('/own')) return `Cd ${name.slice(0, -4)} | Prtry OwnCode`;
    const [, pattern = name, list] = /^(\w+)\((\w+)\)$/.exec(name) ?? [];
    const line = this.#source.components[list ? `${pattern}(List)` : name];
    if (!line) throw new InputError(`The ISO 20022 dictionary does not define ${name}.`);
    return list ? line.replace(/\bList\b/g, list) : line;
  }

  #codeList(name: string, edition: Edition): ValueType {
    const lineOf = (list: string): string => this.#source.codes[list] ?? this.#component(list);
    const codes = entriesOf(lineOf(name), edition, lineOf).flatMap(({ words, now }) =>
      words.map((code): [string, string] => [edition.year ? code : (now ?? code), now ?? code]),
    );
    return { kind: 'value', name, base: 'text', codes: new Map(codes) };
  }

  #supplements(): Element[] {
    return Object.entries(this.#source.supplements).map(([name, { namespace, is }]) => {
      return { ...singleElement(name, this.#type(is, WHOLE)), least: 0, namespace };
    });
  }
}
