import type { Word } from './words';

/** The first few entity names of complex instances, as a tree: the type of one that has been met costs no string. */
export interface Combination {
  readonly shorter?: Combination;
  readonly last?: Word;
  readonly longer: Map<Word, Combination>;
  /** The number of the instance type, once an instance has ended here. */
  type?: number;
}

export function extended(shorter: Combination, last: Word): Combination {
  let combination = shorter.longer.get(last);
  if (!combination) shorter.longer.set(last, (combination = { shorter, last, longer: new Map(), type: undefined }));
  return combination;
}

export function namesIn(combination: Combination): string[] {
  const names = [];
  for (let each = combination; each.shorter && each.last; each = each.shorter) names.push(each.last.entity);
  return names.length > 0 ? names.reverse() : [''];
}
