import { count } from '../../base/wording';
import type { Curve } from '../../geometry/curve';
import { subdivide, thin } from '../../geometry/interval';
import { gapBound } from '../../geometry/lies-on';
import type { Surface, Uv } from '../../geometry/surface';
import { GAP_LIMIT } from '../../geometry/tolerances';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { spanOf, vertexGap } from '../../shape/topology/edge-span';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { gapFindings, noticeable, sheetOf } from './gaps';
import type { Gap } from './gaps';

const EDGE_OFF_SURFACE: Code = {
  code: 'geometry.edge-off-surface',
  level: 2,
  severity: 'error',
  title: 'Edge off its surface',
  explanation:
    'The curve of an edge does not lie on the surface of a face that it bounds. There is a crack between that face and its neighbour, which the importer may fail to close.',
  cause: 'The edge is a coarse fit to an intersection, or the surface was changed after the edge was made.',
  remedy:
    '`rebuild-edges` computes it from its surfaces; `extend-surfaces` if it lies beyond one; `refit-surfaces` if they do not meet; `rebuild-surfaces` if one is wrong. `raise-uncertainty` accepts the gap.',
  part59: ['gap_between_edge_and_base_surface'],
  sasig: ['G-FA-EG'],
};

const MIN_PROBES = 8;
const MAX_PROBES = 96;
const CLIMB_STEPS = 6;

interface Probe {
  readonly t: number;
  readonly size: number;
  readonly point: Vec3;
  readonly uv: Uv;
}

/** The place where a part of a curve is furthest from a surface: the worst of some probes, then uphill from there. */
function furthest(curve: Curve, from: number, to: number, surface: Surface, floor: number): Probe {
  const probe = (t: number, near?: Uv): Probe => {
    const point = curve.point(t);
    const uv = surface.project(point, near, GAP_LIMIT);
    return { t, point, uv, size: distance(point, surface.point(...uv)) };
  };
  const pieces = [from, ...(curve.joints?.(from, to) ?? []), to];
  const parts =
    curve.kind === 'line' && surface.kind === 'plane' ? 1 : Math.max(2, Math.ceil(MIN_PROBES / (pieces.length - 1)));
  const parameters = thin(subdivide(pieces, parts), MAX_PROBES);
  let last = probe(from);
  let worst = last;
  for (const t of parameters.slice(1)) {
    last = probe(t, last.uv);
    if (last.size > worst.size) worst = last;
  }
  const index = parameters.indexOf(worst.t);
  let step = (parameters[Math.min(index + 1, parameters.length - 1)] - parameters[Math.max(index - 1, 0)]) / 4;
  for (let i = 0; i < CLIMB_STEPS && parts > 1 && worst.size > floor; i++, step /= 2) {
    const beside = [worst.t - step, worst.t + step].filter((t) => t > from && t < to).map((t) => probe(t, worst.uv));
    for (const other of beside) if (other.size > worst.size) worst = other;
  }
  return worst;
}

function edgeGap(edge: Edge, surface: Surface, floor: number): Pick<Probe, 'size' | 'point'> {
  if (edge.curve) {
    const span = spanOf(edge, edge.curve);
    return furthest(edge.curve, Math.min(...span), Math.max(...span), surface, floor);
  }
  const ends = [edge.start, edge.end].map(({ point }) => ({
    point,
    size: distance(point, surface.point(...surface.project(point))),
  }));
  return ends[0].size > ends[1].size ? ends[0] : ends[1];
}

function isPlainlyOn(edge: Edge, surface: Surface, floor: number): boolean {
  if (!edge.curve) return false;
  const span = spanOf(edge, edge.curve);
  return gapBound(edge.curve, span[0], span[1], surface) <= floor;
}

/** A vertex far off its curve makes the edge run on past its true end, and so perhaps off the face. That is one fault. */
function isDraggedOff(edge: Edge, size: number): boolean {
  return vertexGap(edge) > Math.max(size / 2, 10 * GAP_LIMIT);
}

/** One gap for the face, because a wrong surface takes all its edges with it. */
function faceGap(face: Face, floor: number): Gap[] {
  const surface = sheetOf(face);
  if (!surface || face.surfaceId === undefined) return [];
  const edges = edgesOf([face]).filter((edge) => !edge.problem && !isPlainlyOn(edge, surface, floor));
  if (edges.length === 0) return [];
  const gaps = edges
    .map((edge) => ({ edge, ...edgeGap(edge, surface, floor) }))
    .filter(({ edge, size }) => size > floor && !isDraggedOff(edge, size));
  if (gaps.length === 0) return [];
  const [{ edge, size, point }, ...rest] = gaps.sort((a, b) => b.size - a.size);
  const others = rest.filter((gap) => gap.size > Math.min(size / 2, GAP_LIMIT)).map((gap) => gap.edge.id);
  const also =
    others.length > 0 ? `, as ${others.length === 1 ? 'does' : 'do'} ${count(others.length, 'other edge')}` : '';
  const describe = (gap: string) => `Edge #${edge.id} lies up to ${gap} off the surface of face #${face.id}${also}`;
  return [{ size, point, describe, instances: [...new Set([edge.id, face.id, face.surfaceId, ...others])] }];
}

export const EDGE_GAP_CHECK = bodyCheck(
  { task: 'Measuring edges', level: 2, codes: [EDGE_OFF_SURFACE] },
  function* (body, report, limit) {
    const faces = facesOf(body.shells);
    const gaps = [];
    for (const [done, face] of faces.entries()) {
      yield done / faces.length;
      gaps.push(...faceGap(face, noticeable(body)));
    }
    gapFindings(EDGE_OFF_SURFACE, body, gaps, limit).forEach(report);
  },
);
