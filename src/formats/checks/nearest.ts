import type { Shape } from '../part.ts';

const MOST_CANDIDATES = 3;
/** Schemas may be recursive. */
const MOST_PATHS = 20_000;

/** How many letters must be added, removed or changed to turn one name into the other. */
function distance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const [row, letter] of Array.from(a).entries()) {
    const current = [row + 1];
    for (const [column, other] of Array.from(b).entries()) {
      const changed = (previous[column] ?? 0) + (letter === other ? 0 : 1);
      current.push(Math.min(changed, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous.at(-1) ?? 0;
}

/** One letter is wrong, missing or too many, or the letters are in another order. */
export function isMisspelling(given: string, name: string): boolean {
  const sorted = (text: string): string => Array.from(text).sort().join('');
  return (
    Math.abs(given.length - name.length) < 2 && (distance(given, name) < 2 || sorted(given) === sorted(name))
  );
}

/** A sentence that offers the known name most like a wrong one, or nothing if none is close. */
export function suggestion(wrong: string, known: Iterable<string>): string {
  const [best] = Array.from(known, (name) => ({
    name,
    apart: distance(wrong.toLowerCase(), name.toLowerCase()),
  })).sort((a, b) => a.apart - b.apart);
  return best && best.apart <= Math.max(2, wrong.length / 3) ? ` Did you mean ${best.name}?` : '';
}

function pathsBelow(shapes: readonly Shape[]): string[] {
  const found = shapes.flatMap((root) => root.children()).map((shape) => ({ shape, path: shape.name }));
  for (const { shape, path } of found) {
    if (found.length < MOST_PATHS)
      found.push(...shape.children().map((below) => ({ shape: below, path: `${path}/${below.name}` })));
  }
  return [...new Set(found.map(({ path }) => path))];
}

/** A sentence that offers the paths most like a wrong one. The last element counts most, since it may have moved. */
export function nearestPaths(wrong: string, shapes: readonly Shape[]): string {
  const apart = (a: string, b: string): number =>
    distance(a.toLowerCase(), b.toLowerCase()) / Math.max(a.length, b.length);
  const last = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const nearest = pathsBelow(shapes)
    .map((path) => ({ path, apart: 2 * apart(last(path), last(wrong)) + apart(path, wrong) }))
    .sort((a, b) => a.apart - b.apart)
    .slice(0, MOST_CANDIDATES);
  return nearest.length > 0
    ? ` The most similar paths are: ${nearest.map(({ path }) => path).join(', ')}.`
    : '';
}
