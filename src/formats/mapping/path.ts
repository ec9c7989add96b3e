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
  if (part.name !== name && !(qualifier && fitsTag(name, part.name))) return false;
  if (qualifier) return part.qualifier === qualifier;
  return (
    !occurrence || !/^[A-Z]/.test(occurrence) || part.children.some((field) => field.qualifier === occurrence)
  );
}

/** Every part at the end of the path, in document order. */
export function findAll(from: Part, steps: readonly Step[], depth = 0, found: Part[] = []): Part[] {
  const step = steps[depth];
  if (!step) found.push(from);
  else for (const part of from.children) if (fits(part, step)) findAll(part, steps, depth + 1, found);
  return found;
}
