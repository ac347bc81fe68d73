import { MultiMap } from '../../base/multi-map';
import { DEFAULT_UNCERTAINTY } from '../../geometry/tolerances';
import { NO_GAP } from '../../geometry/tolerances/sewing';
import { cross, distance, length, normalise, subtract } from '../../geometry/vec3';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face, Vertex } from '../../shape/brep';
import { isPolygonSide } from './rewire';
import { lengthOf } from './tracks';

export const isTiny = (edge: Edge, limit: number): boolean =>
  edge.start !== edge.end &&
  distance(edge.start.point, edge.end.point) < limit &&
  (!edge.implied || isPolygonSide(edge)) &&
  !edge.problem &&
  lengthOf(edge) < limit;

export function edgesAtVertices(faces: readonly Face[]): MultiMap<Vertex, Edge> {
  const edges = new MultiMap<Vertex, Edge>();
  for (const edge of edgesOf(faces)) for (const end of new Set([edge.start, edge.end])) edges.add(end, edge);
  return edges;
}

/** mm. The gap that removing something of this size may open. A file's uncertainty may be wider than its features. */
export const slackFor = (size: number): number => DEFAULT_UNCERTAINTY + NO_GAP * size;

/** mm. How far an edge would be from its curve if `vertex` took the place of its end `old`. */
function gapOpened(edge: Edge, old: Vertex, { point }: Vertex): number {
  const { curve, start, end } = edge;
  if (curve) return distance(point, curve.point(curve.project(point)));
  const along = normalise(subtract(end.point, start.point));
  return length(cross(subtract(point, old.point), along));
}

/** Whether the edges at `old` meet `vertex` as well as they do that, but for `slack`. */
export const canGiveWay = (old: Vertex, vertex: Vertex, edges: readonly Edge[], slack: number): boolean =>
  edges.every((edge) => gapOpened(edge, old, vertex) <= slack + gapOpened(edge, old, old));
