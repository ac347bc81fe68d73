import type { Check } from './check';
import type { Code } from './finding';
import { FLAW_CHECK, OMISSION_CHECK } from './flaws';
import { BOUND_PLACE_CHECK } from './geometry/bounds';
import { CROSSING_CHECK } from './geometry/crossing-boundary';
import { EDGE_GAP_CHECK } from './geometry/edge-off-surface';
import { EDGE_SENSE_CHECK } from './geometry/edge-sense';
import { FACE_SENSE_CHECK } from './geometry/face-sense';
import { INSIDE_OUT_CHECK } from './geometry/inside-out';
import { PCURVE_CHECK } from './geometry/pcurve-off-curve';
import { VERTEX_GAP_CHECK } from './geometry/vertex-off-curve';
import { VERTEX_SURFACE_CHECK } from './geometry/vertex-off-surface';
import { VOID_CHECK } from './geometry/voids';
import { INPUT_CODES } from './input';
import { MESH_CHECK } from './meshing';
import { PROPERTY_CHECK } from './property/validation';
import { QUALITY_CHECKS } from './quality';
import { SCHEMA_CHECKS } from './schema';
import type { SchemaContext } from './schema';
import type { ShapeContext } from './shape-check';
import { UNIT_CHECK } from './structure/units';
import { UNREFERENCED_CHECK } from './structure/unreferenced';
import { SYNTAX_CHECK } from './syntax';
import { BOUND_CHECK } from './topology/bounds';
import { BROKEN_LINK_CHECK } from './topology/broken-links';
import { CONNECTION_CHECK } from './topology/connection';
import { EDGE_USE_CHECK } from './topology/edge-uses';
import { LOOP_CHECK } from './topology/loops';
import { NEIGHBOUR_CHECK } from './topology/neighbours';

export type CheckContext = SchemaContext & ShapeContext;

const ALL: Check<CheckContext>[] = [
  SYNTAX_CHECK,
  ...SCHEMA_CHECKS,
  FLAW_CHECK,
  OMISSION_CHECK,
  LOOP_CHECK,
  EDGE_USE_CHECK,
  NEIGHBOUR_CHECK,
  BOUND_CHECK,
  BROKEN_LINK_CHECK,
  CONNECTION_CHECK,
  UNIT_CHECK,
  UNREFERENCED_CHECK,
  VERTEX_GAP_CHECK,
  EDGE_GAP_CHECK,
  VERTEX_SURFACE_CHECK,
  PCURVE_CHECK,
  EDGE_SENSE_CHECK,
  MESH_CHECK,
  FACE_SENSE_CHECK,
  BOUND_PLACE_CHECK,
  INSIDE_OUT_CHECK,
  VOID_CHECK,
  PROPERTY_CHECK,
  CROSSING_CHECK,
  ...QUALITY_CHECKS,
];

/** Every check, in the order in which they run. */
export const CHECKS: readonly Check<CheckContext>[] = ALL.toSorted((a, b) => a.level - b.level);

export const CODES: ReadonlyMap<string, Code> = new Map(
  [...INPUT_CODES, ...CHECKS.flatMap((check) => check.codes)].map((code) => [code.code, code]),
);
