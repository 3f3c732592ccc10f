/** Random choices that are the same in every process. Each `stream` has its own, so one can change without the others. */
export function draws(stream: number) {
  let state = stream * 7919;
  const fraction = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
  const between = (min: number, max: number) => min + Math.floor(fraction() * (max - min + 1));
  return {
    between,
    chance: (probability: number) => fraction() < probability,
    pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] as Item,
    /** A time of day in office hours, in minutes. It leaves room for replies. */
    minute: () => between(8 * 60, 15 * 60),
  };
}

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

/** The item at `index`, going round. */
export const cycle = <Item>(items: readonly Item[], index: number) => items[index % items.length] as Item;
