/** Calls `find` once for each name. Concurrent callers share the same promise. */
export function memoizeByName<Item extends { name: string }, Result>(
  find: (item: Item) => Result,
): (item: Item) => Result {
  const known = new Map<string, Result>();
  return (item) => {
    if (!known.has(item.name)) known.set(item.name, find(item));
    return known.get(item.name) as Result;
  };
}

/** Wraps `report` so that it drops a message that it has already seen. */
export function withoutRepeats(report: (message: string) => void): (message: string) => void {
  const seen = new Set<string>();
  return (message) => {
    if (!seen.has(message)) report(message);
    seen.add(message);
  };
}
