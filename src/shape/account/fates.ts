/** What becomes of an item that can carry shape, in the words of the log and the page. */
export const FATES = {
  drawn: 'drawn',
  copy: 'left out as a copy',
  construction: 'left out as construction geometry',
  pmi: 'left out as PMI',
  property: 'left out as describing a feature or property',
  empty: 'left out as empty',
  reported: 'not drawn, and reported',
} as const;

/** What has become of an item that can carry shape: whether it was drawn, and if not, why. */
export type Fate = keyof typeof FATES;

/** How many items meet each fate. */
export type ItemCounts = Readonly<Record<Fate, number>>;

export const eachFate = <Value>(make: (fate: Fate) => Value): Record<Fate, Value> =>
  Object.fromEntries(Object.keys(FATES).map((fate) => [fate, make(fate as Fate)])) as Record<Fate, Value>;
