/** The items in groups that hang together: two belong together if they have a link in common. Largest first. */
export function linkedGroups<Item, Link>(items: readonly Item[], linksOf: (item: Item) => Iterable<Link>): Item[][] {
  const parents = items.map((_, index) => index);
  const root = (index: number): number => {
    for (; parents[index] !== index; index = parents[index]) parents[index] = parents[parents[index]];
    return index;
  };
  const firstWith = new Map<Link, number>();
  items.forEach((item, index) => {
    for (const link of linksOf(item)) {
      const first = firstWith.get(link);
      if (first === undefined) firstWith.set(link, index);
      else parents[root(index)] = root(first);
    }
  });
  const groups = new Map<number, Item[]>();
  items.forEach((item, index) => groups.get(root(index))?.push(item) ?? groups.set(root(index), [item]));
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
