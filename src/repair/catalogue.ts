import { FIX_ANGLE_UNITS } from './definitions/fix-angle-units';
import { FIX_PLACEMENTS } from './definitions/fix-placements';
import { FIX_RADII } from './definitions/fix-radii';
import { FIX_SPLINES } from './definitions/fix-splines';
import { UNWRAP } from './definitions/unwrap';
import { CAP_HOLES } from './faces/cap-holes';
import { PATCH_HOLES } from './faces/patch-holes';
import { REBUILD_FACES } from './faces/rebuild-faces';
import { REBUILD_LOST_EDGES } from './faces/rebuild-lost-edges';
import { REBUILD_SURFACES } from './faces/rebuild-surfaces';
import { REMOVE_REPEATED_BOUNDS } from './faces/remove-repeated-bounds';
import { RESTORE_BOUNDS } from './faces/restore-bounds';
import { RESTORE_EDGES } from './faces/restore-edges';
import { RESTORE_SHELLS } from './faces/restore-shells';
import { DROP_PCURVES } from './geometry/drop-pcurves';
import { EXTEND_SURFACES } from './geometry/extend-surfaces';
import { MOVE_VERTICES } from './geometry/move-vertices';
import { RAISE_UNCERTAINTY } from './geometry/raise-uncertainty';
import { REBUILD_EDGES } from './geometry/rebuild-edges';
import { REBUILD_LINES } from './geometry/rebuild-lines';
import { REFIT_SURFACES } from './geometry/refit-surfaces';
import { RESTORE_VERTICES } from './geometry/restore-vertices';
import { ADD_CONTEXT } from './product/add-context';
import { ADD_PRODUCT } from './product/add-product';
import { ASSUME_UNITS, REMOVE_BASE_UNITS, RESTORE_UNITS } from './product/add-units';
import { FIX_ASSEMBLY_LINKS } from './product/fix-assembly-links';
import { MERGE_DUPLICATES } from './product/merge-duplicates';
import { PURGE } from './product/purge';
import { SEPARATE_CONTEXTS } from './product/separate-contexts';
import type { Repair } from './repair';
import { DROP_EMPTY } from './schema/drop-empty';
import { FILL_NAMES } from './schema/fill-names';
import { FIX_RANGES } from './schema/fix-ranges';
import { FIX_RECORDS } from './schema/fix-records';
import { FIX_VALUES } from './schema/fix-values';
import { REMOVE_REPEATED_MEMBERS } from './schema/remove-repeated-members';
import { ANONYMISE } from './text/anonymise';
import { CLOSE_CUT_FILE } from './text/close-cut-file';
import { FIX_DECIMAL_COMMAS } from './text/fix-decimal-commas';
import { FIX_HEADER } from './text/fix-header';
import { FIX_SYNTAX } from './text/fix-syntax';
import { ALIGN_FACES } from './topology/align-faces';
import { CLOSE_SHEETS } from './topology/close-sheets';
import { COLLAPSE_TINY_EDGES } from './topology/collapse-tiny-edges';
import { FIX_OUTER_BOUNDS } from './topology/fix-outer-bounds';
import { MAKE_SOLIDS } from './topology/make-solids';
import { MERGE_VERTICES } from './topology/merge-vertices';
import { OPEN_SHELLS } from './topology/open-shells';
import { ORIENT_EDGES } from './topology/orient-edges';
import { ORIENT_FACES } from './topology/orient-faces';
import { ORIENT_SOLIDS } from './topology/orient-solids';
import { PART_EDGES } from './topology/part-edges';
import { REMOVE_DUPLICATE_FACES, REMOVE_INNER_WALLS } from './topology/remove-duplicate-faces';
import { REMOVE_REPEATED_FACES } from './topology/remove-repeated-faces';
import { REMOVE_SLIVER_FACES } from './topology/remove-sliver-faces';
import { REORDER_LOOPS } from './topology/reorder-loops';
import { RESTORE_FACES } from './topology/restore-faces';
import { SEW_CRACKS } from './topology/sew-cracks';
import { SEW_EDGES } from './topology/sew-edges';
import { SEW_GAPS } from './topology/sew-gaps';
import { SPLIT_SHELLS } from './topology/split-shells';
import { TIDY_LOOPS } from './topology/tidy-loops';

/**
 * Every repair, in the order in which they run: text, topology, geometry, senses, products, tidying. Each relies on
 * those before it.
 */
export const REPAIRS: readonly Repair[] = [
  FIX_DECIMAL_COMMAS,
  FIX_SYNTAX,
  FIX_HEADER,
  CLOSE_CUT_FILE,
  FIX_RECORDS,
  FILL_NAMES,
  FIX_VALUES,
  FIX_RANGES,
  ADD_CONTEXT,
  RESTORE_UNITS,
  ASSUME_UNITS,
  REMOVE_BASE_UNITS,
  SEPARATE_CONTEXTS,
  UNWRAP,
  FIX_ANGLE_UNITS,
  FIX_RADII,
  FIX_SPLINES,
  FIX_PLACEMENTS,
  REMOVE_REPEATED_FACES,
  REMOVE_REPEATED_MEMBERS,
  RESTORE_SHELLS,
  REMOVE_REPEATED_BOUNDS,
  RESTORE_VERTICES,
  TIDY_LOOPS,
  REMOVE_DUPLICATE_FACES,
  RESTORE_FACES,
  MERGE_VERTICES,
  REORDER_LOOPS,
  RESTORE_EDGES,
  ALIGN_FACES,
  SEW_EDGES,
  REMOVE_INNER_WALLS,
  SEW_GAPS,
  SEW_CRACKS,
  RESTORE_BOUNDS,
  REBUILD_LOST_EDGES,
  REBUILD_SURFACES,
  MOVE_VERTICES,
  REBUILD_LINES,
  EXTEND_SURFACES,
  REBUILD_EDGES,
  REFIT_SURFACES,
  DROP_PCURVES,
  REMOVE_SLIVER_FACES,
  COLLAPSE_TINY_EDGES,
  ORIENT_EDGES,
  ORIENT_FACES,
  CAP_HOLES,
  REBUILD_FACES,
  FIX_OUTER_BOUNDS,
  PART_EDGES,
  SPLIT_SHELLS,
  CLOSE_SHEETS,
  MAKE_SOLIDS,
  ORIENT_SOLIDS,
  DROP_EMPTY,
  ADD_PRODUCT,
  FIX_ASSEMBLY_LINKS,
  PATCH_HOLES,
  OPEN_SHELLS,
  RAISE_UNCERTAINTY,
  PURGE,
  MERGE_DUPLICATES,
  ANONYMISE,
];
