/**
 * How many more rounds each repeat around a place in the pattern must and may take, the innermost first.
 * Counts that are compared belong to one place, so they are equally deep.
 */
export type Counts = { readonly min: number; readonly max: number; readonly outer: Counts } | undefined;

/** The counts once a round has begun. */
export function afterRound(min: number, max: number, outer: Counts): Counts {
  return { min: Math.max(min - 1, 0), max: max - 1, outer };
}

export function countsKey(counts: Counts): string {
  return counts ? `${counts.min}-${counts.max},${countsKey(counts.outer)}` : '';
}

/** Outermost first, and a range before those that it contains. */
function compare(a: Counts, b: Counts): number {
  if (a === b || !a || !b) return 0;
  return compare(a.outer, b.outer) || a.min - b.min || (a.max === b.max ? 0 : b.max - a.max);
}

function contains(a: Counts, b: Counts): boolean {
  return a === b || !a || !b || (a.min <= b.min && a.max >= b.max && contains(a.outer, b.outer));
}

/** One that allows exactly what the two do: they must differ in a single repeat, by ranges that touch. */
function join(a: Counts, b: Counts): Counts {
  if (!a || !b) return undefined;
  if (a.min === b.min && a.max === b.max) {
    const outer = join(a.outer, b.outer);
    return outer && { min: a.min, max: a.max, outer };
  }
  if (a.min > b.max + 1 || b.min > a.max + 1 || compare(a.outer, b.outer) !== 0) return undefined;
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), outer: a.outer };
}

/** Sorts in place. The lists of a step are mostly short, and `sort` takes long to get started. */
export function sorted<Item>(items: Item[], order: (a: Item, b: Item) => number): Item[] {
  if (items.length > 16) return items.sort(order);
  for (let end = 1; end < items.length; end++) {
    const item = items[end] as Item;
    let at = end;
    for (; at > 0 && order(items[at - 1] as Item, item) > 0; at--) items[at] = items[at - 1] as Item;
    items[at] = item;
  }
  return items;
}

/** Each is compared with this many before it. One that is missed costs time, but changes no answer. */
const neighbours = 4;

/** Fewer counts that allow the same. This keeps `(.*a){50}` and `(a{1,1000}){1,1000}` to a few in each step. */
export function simplify(all: Counts[]): Counts[] {
  if (all.length < 2) return all;
  const kept: Counts[] = [];
  for (const counts of sorted(all, compare)) if (!absorb(kept, counts)) kept.push(counts);
  return kept;
}

function absorb(kept: Counts[], counts: Counts): boolean {
  for (let index = kept.length - 1; index >= Math.max(kept.length - neighbours, 0); index--) {
    if (contains(kept[index], counts)) return true;
    const joined = join(kept[index], counts);
    if (!joined) continue;
    kept[index] = joined;
    return true;
  }
  return false;
}
