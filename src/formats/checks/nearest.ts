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

/** A sentence that offers the known name most like a wrong one, or nothing if none is close. */
export function suggestion(wrong: string, known: Iterable<string>): string {
  const [best] = Array.from(known, (name) => ({
    name,
    apart: distance(wrong.toLowerCase(), name.toLowerCase()),
  })).sort((a, b) => a.apart - b.apart);
  return best && best.apart <= Math.max(2, wrong.length / 3) ? ` Did you mean ${best.name}?` : '';
}
