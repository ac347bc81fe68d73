import { ADD_PRODUCT } from './add-product';
import { ANONYMISE } from './anonymise';
import { CAP_HOLES } from './cap-holes';
import { CLOSE_SHEETS } from './close-sheets';
import { COLLAPSE_TINY_EDGES } from './collapse-tiny-edges';
import { FILL_NAMES } from './fill-names';
import { FIX_ASSEMBLY_LINKS } from './fix-assembly-links';
import { FIX_HEADER } from './fix-header';
import { FIX_OUTER_BOUNDS } from './fix-outer-bounds';
import { FIX_SYNTAX } from './fix-syntax';
import { MERGE_DUPLICATES } from './merge-duplicates';
import { MERGE_VERTICES } from './merge-vertices';
import { MOVE_VERTICES } from './move-vertices';
import { ORIENT_EDGES } from './orient-edges';
import { ORIENT_FACES } from './orient-faces';
import { ORIENT_SOLIDS } from './orient-solids';
import { PURGE } from './purge';
import { RAISE_UNCERTAINTY } from './raise-uncertainty';
import { REBUILD_LINES } from './rebuild-lines';
import { REMOVE_REPEATED_FACES } from './remove-repeated-faces';
import { REMOVE_REPEATED_MEMBERS } from './remove-repeated-members';
import { REORDER_LOOPS } from './reorder-loops';
import type { Repair } from './repair';
import { RESTORE_FACES } from './restore-faces';
import { SEW_EDGES } from './sew-edges';
import { SEW_GAPS } from './sew-gaps';

/** In the order in which they run: text, topology, geometry, senses, products, tidying. Each relies on those before it. */
export const REPAIRS: readonly Repair[] = [
  FIX_SYNTAX,
  FIX_HEADER,
  FILL_NAMES,
  REMOVE_REPEATED_FACES,
  REMOVE_REPEATED_MEMBERS,
  RESTORE_FACES,
  MERGE_VERTICES,
  REORDER_LOOPS,
  SEW_EDGES,
  MOVE_VERTICES,
  REBUILD_LINES,
  SEW_GAPS,
  COLLAPSE_TINY_EDGES,
  ORIENT_EDGES,
  CAP_HOLES,
  ORIENT_FACES,
  FIX_OUTER_BOUNDS,
  CLOSE_SHEETS,
  ORIENT_SOLIDS,
  ADD_PRODUCT,
  FIX_ASSEMBLY_LINKS,
  RAISE_UNCERTAINTY,
  PURGE,
  MERGE_DUPLICATES,
  ANONYMISE,
];
