const REMEMBERED = 5000;

/** Remembers the answers of a pure function, and forgets them all when they grow many. */
export function memoised<Value, Key extends string | number = string>(
  compute: (key: Key) => Value,
  most = REMEMBERED,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= most) known.clear();
      known.set(key, (value = compute(key)));
    }
    return value;
  };
}

/** Computes a value when it is first asked for, and keeps it. */
export function lazily<Value>(compute: () => Value): () => Value {
  let known: { readonly value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
