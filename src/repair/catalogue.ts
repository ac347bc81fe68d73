import { MERGE_VERTICES } from './merge-vertices';
import { ORIENT_EDGES } from './orient-edges';
import { ORIENT_FACES } from './orient-faces';
import { ORIENT_SOLIDS } from './orient-solids';
import { REMOVE_REPEATED_FACES } from './remove-repeated-faces';
import { REORDER_LOOPS } from './reorder-loops';
import type { Repair } from './repair';

/** In the order in which they run: each relies on those before it. None moves a point. */
export const REPAIRS: readonly Repair[] = [
  REMOVE_REPEATED_FACES,
  MERGE_VERTICES,
  REORDER_LOOPS,
  ORIENT_EDGES,
  ORIENT_FACES,
  ORIENT_SOLIDS,
];
