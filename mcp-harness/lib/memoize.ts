/** Caches `derive` per record. Records are frozen, so the cache is valid if `derive` reads nothing else. */
export function memoize<Record extends object, Value>(derive: (record: Record) => Value): (record: Record) => Value {
  const known = new WeakMap<Record, Value>();
  return (record) => {
    let value = known.get(record);
    if (value === undefined) {
      value = derive(record);
      known.set(record, value);
    }
    return value;
  };
}

/** Calls `make` when its result is first needed, and keeps that. */
export function once<Result extends object | string>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}
