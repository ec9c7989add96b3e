const REMEMBERED = 5000;

/** Remembers the answers of a pure function, and forgets them all when they grow many. */
export function memoised<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= REMEMBERED) known.clear();
      known.set(key, (value = compute(key)));
    }
    return value;
  };
}
