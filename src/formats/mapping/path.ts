import { fitsTag } from '../fin/layouts.ts';
import type { Part } from '../part.ts';

/** One step of a mapping path: `SttlmDt`, `98A::SETT`, `SETPRTY[DEAG]` or `Repo{urn:example}`. */
export interface Step {
  readonly text: string;
  readonly name: string;
  readonly qualifier: string;
  /** Tells the occurrences of a repeating part apart. In capitals, it is a qualifier that the sequence holds. */
  readonly occurrence: string;
  readonly namespace: string;
}

export function parsePath(path: string): Step[] {
  if (path === '.') return [];
  return path.split('/').map((text) => {
    const [, name, qualifier = '', occurrence = '', namespace = ''] =
      /^([\w.]+)(?:::(\w+|\*))?(?:\[([\w|]+)\])?(?:\{(.+)\})?$/.exec(text) ?? [];
    if (!name) throw new Error(`"${path}" is not a path`);
    return { text, name, qualifier, occurrence, namespace };
  });
}

function fits(part: Part, { name, qualifier, occurrence }: Step): boolean {
  if (qualifier !== '') return part.qualifier === qualifier && fitsTag(name, part.name);
  if (part.name !== name) return false;
  return (
    !occurrence || !/^[A-Z]/.test(occurrence) || part.children.some((field) => field.qualifier === occurrence)
  );
}

interface Fork {
  /** Its place in what `find` returns. */
  readonly index: number;
  readonly ways: { readonly step: Step; readonly fork: Fork }[];
}

/** For each path the parts at its end, or undefined if it has none. */
type Found = readonly (Part[] | undefined)[];

function walk(part: Part, { index, ways }: Fork, found: (Part[] | undefined)[]): void {
  const earlier = found[index];
  if (earlier) earlier.push(part);
  else found[index] = [part];
  if (ways.length === 0) return;
  for (const below of part.children)
    for (const { step, fork } of ways) if (fits(below, step)) walk(below, fork, found);
}

/** Finds the parts at the ends of many paths, in document order. One walk serves all, since a message has few of them. */
export class Paths {
  readonly #root: Fork = { index: 0, ways: [] };
  #forks = 1;

  /** Returns the path's place in what `find` returns. */
  add(steps: readonly Step[]): number {
    let reached = this.#root;
    for (const step of steps) {
      const known = reached.ways.find((way) => way.step.text === step.text)?.fork;
      const fork = known ?? { index: this.#forks++, ways: [] };
      if (!known) reached.ways.push({ step, fork });
      reached = fork;
    }
    return reached.index;
  }

  find(from: Part): Found {
    const found = new Array<Part[] | undefined>(this.#forks);
    walk(from, this.#root, found);
    return found;
  }
}
