import { InputError } from '../../basics/errors.ts';
import { type FormalError, formalError } from '../../messages/formal-error.ts';
import { label, type Part, type Shape, Unreadable } from '../part.ts';
import type { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';
import { type FieldCheck, fieldCheck } from './field-formats.ts';
import type { FinMessage } from './reader.ts';
import { isSequence, toTree } from './sequences.ts';

/**
 * As the layout files write them: a field (`98a::SETT`, `22a?`), a field with its qualifiers (`94a?: PLIS/B`), or a
 * sequence with its content (`LINK*: [...]`).
 */
type Entry = string | { [title: string]: string | Entry[] };

/** What the standard allows under one qualifier of a field. */
export interface Usage {
  readonly tags: readonly string[];
  readonly repeats: boolean;
}

export interface Rule extends Shape {
  /** The one that is mandatory. */
  readonly qualifier: string;
  readonly mandatory: boolean;
  readonly repeats: boolean;
  /** By qualifier, in the standard's order. Undefined where the layout does not list them. */
  readonly usages?: ReadonlyMap<string, Usage>;
  children(): readonly Rule[];
}

const MOST_ERRORS = 20;

function usagesOf(tag: string, listed: string, type: string): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const word of listed.split(/\s+/).filter(Boolean)) {
    const [, qualifier = '', options = tag.slice(2), star, types] =
      /^(\w+)(?:\/(\w+))?(\*)?(?:@(.+))?$/.exec(word) ?? [];
    const tags = Array.from(options, (option) => tag.slice(0, 2) + option);
    if (types?.includes(type.slice(2)) ?? true) usages.set(qualifier, { tags, repeats: star !== undefined });
  }
  return usages;
}

function ruleOf(entry: Entry, type: string): Rule {
  const [title = '', content = []] = typeof entry === 'string' ? [entry] : (Object.entries(entry)[0] ?? []);
  const [, name = '', qualifier = '', mark = ''] = /^(\w*)(?:::(\w+))?([?*+]?)$/.exec(title) ?? [];
  const children = typeof content === 'string' ? [] : content.map((inner) => ruleOf(inner, type));
  return {
    name,
    qualifier,
    mandatory: mark === '' || mark === '+',
    repeats: mark === '*' || mark === '+',
    usages: typeof content === 'string' ? usagesOf(name, content, type) : undefined,
    children: () => children,
  };
}

/** `98a` stands for any option of field 98. */
export function fitsTag(wanted: string, name: string): boolean {
  return (
    wanted === name || (wanted.length === 3 && wanted.endsWith('a') && name.startsWith(wanted.slice(0, 2)))
  );
}

/** The rule for a field or a sequence that stands in `sequence`. */
export function ruleIn(sequence: Rule | undefined, name: string): Rule | undefined {
  return sequence?.children().find((rule) => fitsTag(rule.name, name) || fitsTag(name, rule.name));
}

function checkSequence(sequence: Part, layout: Rule, path: string, errors: FormalError[]): void {
  const rules = layout.children();
  const where = sequence.name ? `sequence ${sequence.name}` : 'the message';
  const complain = (part: Part, text: string, at: string): void => {
    errors.push(formalError('X007', part.line, text, at));
  };
  let reached = -1;
  for (const part of sequence.children) {
    const here = path ? `${path}/${label(part)}` : label(part);
    const position = rules.findIndex((rule) => fitsTag(rule.name, part.name));
    const rule = rules[position];
    if (!rule)
      complain(
        part,
        `${isSequence(part) ? 'Sequence' : 'Field'} ${part.name} is not allowed in ${where}.`,
        here,
      );
    if (!rule || !isSequence(part)) continue;
    if (position < reached) complain(part, `Sequence ${part.name} is out of order.`, here);
    else if (position === reached && !rule.repeats)
      complain(part, `Sequence ${part.name} is there twice.`, here);
    reached = Math.max(reached, position);
    checkSequence(part, rule, here, errors);
  }
  for (const rule of rules) {
    const fits = (part: Part): boolean =>
      fitsTag(rule.name, part.name) && (!rule.qualifier || rule.qualifier === part.qualifier);
    if (!rule.mandatory || sequence.children.some(fits)) continue;
    const what = isSequence(rule)
      ? `Sequence ${rule.name}`
      : `Field ${rule.name}${rule.qualifier && `::${rule.qualifier}`}`;
    complain(sequence, `${what} is missing from ${where}.`, path);
  }
}

/** What the XSDs are to XML: the field formats and each message type's sequences. */
export class FinLayouts {
  readonly #checks: ReadonlyMap<string, FieldCheck>;
  readonly #notations: Readonly<Record<string, string>>;
  readonly #entries = new Map<string, Entry[]>();
  readonly #layouts = new Map<string, Rule>();

  constructor(folder: ResourceFolder) {
    const formats = parseTable(folder.read('iso15022/fields.yaml')) as Record<string, string>;
    this.#notations = formats;
    this.#checks = new Map(
      Object.entries(formats).map(([tag, notation]) => [tag, fieldCheck(tag, notation)]),
    );
    const { messages } = parseTable(folder.read('iso15022/messages.yaml')) as {
      messages: Record<string, Entry[]>;
    };
    for (const [types, content] of Object.entries(messages)) {
      for (const type of types.split(' ')) this.#entries.set(type, content);
    }
  }

  shape(type: string): Rule {
    const entries = this.#entries.get(type);
    if (!entries) throw new InputError(`iso15022/messages.yaml has no layout for ${type}.`);
    const layout = this.#layouts.get(type) ?? ruleOf({ '': entries }, type);
    this.#layouts.set(type, layout);
    return layout;
  }

  /** Whether this is a well-formed value of the field, from its qualifier on. */
  accepts(tag: string, value: string): boolean {
    const check = this.#checks.get(tag);
    return check !== undefined && check(value) === undefined;
  }

  /** The room for the free text with which a field ends. */
  roomIn(tag: string): { lines: number; width: number } {
    const [, lines = '1', width = '35'] = /(?:(\d+)\*)?(\d+)[xz]\]?$/.exec(this.#notations[tag] ?? '') ?? [];
    return { lines: Number(lines), width: Number(width) };
  }

  /** Checks every field and sequence, and returns the tree. Harmless faults go to `tolerate`, if given. */
  read(type: string, message: FinMessage, tolerate?: (error: FormalError) => void): Part {
    const errors: FormalError[] = [];
    try {
      const tree = toTree(message.fields, message.line, ({ tag, line }, value, open) => {
        const check = this.#checks.get(tag);
        const fault = check
          ? check(value)
          : { code: 'X007' as const, text: `Field ${tag} is not known.`, offset: 0 };
        if (!fault || errors.length >= MOST_ERRORS) return;
        const error = formalError(
          fault.code,
          line + fault.offset,
          fault.text,
          [...open.map(label), tag].join('/'),
        );
        if (tolerate && fault.harmless) tolerate(error);
        else errors.push(error);
      });
      if (errors.length === 0) checkSequence(tree, this.shape(type), '', errors);
      if (errors.length === 0) return tree;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      errors.push(...error.errors);
    }
    throw new Unreadable(...(errors.slice(0, MOST_ERRORS) as [FormalError, ...FormalError[]]));
  }
}
