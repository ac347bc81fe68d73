import type { Check } from './check';
import type { Code } from './finding';
import { FLAW_CHECK, OMISSION_CHECK } from './flaws';
import { CROSSING_CHECK } from './geometry/crossing-boundary';
import { EDGE_GAP_CHECK } from './geometry/edge-off-surface';
import { EDGE_SENSE_CHECK } from './geometry/edge-sense';
import { FACE_SENSE_CHECK } from './geometry/face-sense';
import { INSIDE_OUT_CHECK } from './geometry/inside-out';
import { VERTEX_GAP_CHECK } from './geometry/vertex-off-curve';
import { INPUT_CODES } from './input';
import { MESH_CHECK } from './meshing';
import { QUALITY_CHECKS } from './quality';
import { SCHEMA_CHECKS } from './schema';
import type { SchemaContext } from './schema';
import type { ShapeContext } from './shape-check';
import { SYNTAX_CHECK } from './syntax';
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
  VERTEX_GAP_CHECK,
  EDGE_GAP_CHECK,
  EDGE_SENSE_CHECK,
  MESH_CHECK,
  FACE_SENSE_CHECK,
  INSIDE_OUT_CHECK,
  CROSSING_CHECK,
  ...QUALITY_CHECKS,
];

/** Every check, in the order in which they run. */
export const CHECKS: readonly Check<CheckContext>[] = ALL.toSorted((a, b) => a.level - b.level);

export const CODES: ReadonlyMap<string, Code> = new Map(
  [...INPUT_CODES, ...CHECKS.flatMap((check) => check.codes)].map((code) => [code.code, code]),
);
