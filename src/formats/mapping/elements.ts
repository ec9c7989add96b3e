// The elements inside one value of XML, such as a party's. `mappings/elements.yaml` names those of kdpw XML.
import { child, type Part, type Shape } from '../part.ts';
import { ResourceFolder } from '../resources.ts';
import { element, escapeXml } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';
import { parseTable } from '../yaml.ts';

export const ELEMENTS_FILE = 'elements.yaml';

/** Each piece of a value, with its path. */
export type Group = Readonly<Record<string, string | null | undefined>>;
export type Elements = Readonly<Record<string, Group | undefined>>;

export function overlaid(elements: Elements, changes: Elements | undefined): Elements {
  const changed = Object.entries(changes ?? {}).map(
    ([name, group]) => [name, { ...elements[name], ...group }] as const,
  );
  return changes ? { ...elements, ...Object.fromEntries(changed) } : elements;
}

/** A user's file need give only what differs. */
export function readElements(folder: ResourceFolder): Elements {
  const read = (from: ResourceFolder): Elements => parseTable(from.read(ELEMENTS_FILE)) as Elements;
  return overlaid(read(new ResourceFolder('mappings')), read(folder));
}

interface Place {
  readonly steps: readonly string[];
  readonly attribute: string | undefined;
}

function placeOf(path: string): Place {
  const steps = path.split('/').filter((step) => step !== '.');
  const attribute = steps.at(-1)?.startsWith('@') ? steps.pop()?.slice(1) : undefined;
  return { steps, attribute };
}

/** An element to write, with the pieces that are its text and its attributes. */
interface Branch {
  readonly name: string;
  readonly attributes: [name: string, piece: string][];
  readonly branches: Branch[];
  piece?: string;
}

/** Written as it is, with `attributes` in its element's start tag. */
export interface Markup {
  readonly attributes: string;
  readonly markup: string;
}

type Pieces = Readonly<Record<string, string | Markup | undefined>>;

function inSchemaOrder({ branches }: Branch, shape: Shape | undefined): void {
  const names = shape?.children().map(({ name }) => name) ?? [];
  branches.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  for (const branch of branches) inSchemaOrder(branch, childShape(shape, branch.name));
}

function written({ attributes, branches, piece }: Branch, name: string, pieces: Pieces): string {
  const own = (piece && pieces[piece]) ?? '';
  let content = typeof own === 'string' ? escapeXml(own) : own.markup;
  for (const branch of branches) content += written(branch, branch.name, pieces);
  if (typeof own === 'string' && attributes.length === 0) return element(name, content);
  let tag = typeof own === 'string' ? name : name + own.attributes;
  for (const [attribute, holder] of attributes) {
    const value = pieces[holder];
    if (typeof value === 'string') tag += ` ${attribute}="${escapeXml(value)}"`;
  }
  return content || typeof own !== 'string' ? `<${tag}>${content}</${name}>` : '';
}

/** One group, compiled for one place. */
export class Inner {
  readonly #places = new Map<string, Place>();
  readonly #root: Branch = { name: '', attributes: [], branches: [] };
  readonly #shape: Shape | undefined;

  constructor(group: Group | undefined, shape?: Shape) {
    this.#shape = shape;
    for (const [piece, path] of Object.entries(group ?? {})) if (path) this.#add(piece, placeOf(path));
    inSchemaOrder(this.#root, shape);
  }

  has(piece: string): boolean {
    return this.#places.has(piece);
  }

  /** The element that holds a piece. */
  find(part: Part, piece: string): Part | undefined {
    const place = this.#places.get(piece);
    return place && child(part, ...place.steps);
  }

  /** A piece's text, which thereby counts as read. */
  take(part: Part, piece: string): string | undefined {
    const found = this.find(part, piece);
    const attribute = this.#places.get(piece)?.attribute;
    if (found) found.used = true;
    return attribute ? found?.attributes?.[attribute] : found?.text;
  }

  maxLength(piece: string): number | undefined {
    const place = this.#places.get(piece);
    return place && !place.attribute ? childShape(this.#shape, ...place.steps)?.maxLength : undefined;
  }

  /** The whole element. Nothing is written around nothing. */
  write(name: string, pieces: Pieces): string {
    return written(this.#root, name, pieces);
  }

  #add(piece: string, place: Place): void {
    let reached = this.#root;
    for (const name of place.steps) {
      const known = reached.branches.find((branch) => branch.name === name);
      const next = known ?? { name, attributes: [], branches: [] };
      if (!known) reached.branches.push(next);
      reached = next;
    }
    if (place.attribute) reached.attributes.push([place.attribute, piece]);
    else reached.piece = piece;
    this.#places.set(piece, place);
  }
}
