import { sheetOf } from '../../check/geometry/gaps';
import { EdgeCurve } from '../../check/quality/edge-curve';
import { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { thin } from '../../geometry/interval';
import type { Uv } from '../../geometry/surface';
import { NO_OFFSET } from '../../geometry/tolerances/repair';
import { distance, lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { FaceMesh } from '../../mesh/face/face-mesher';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { pointsAlong, probesAlong, spanOf } from '../../shape/topology/edge-span';

const PROBES_PER_EDGE = 8;
const PROBES_PER_SURFACE = 100;
/** A share of an edge's box, for what the curve bulges between the points that the box is made from. */
const BULGE = 0.05;

interface Sampled {
  readonly edge: Edge;
  readonly points: readonly Vec3[];
}

/** The vertices, and points of the curve, which they may be off. */
function sampled(edge: Edge): Sampled {
  const points = pointsAlong(edge, PROBES_PER_EDGE);
  const { curve } = edge;
  return { edge, points: curve ? [...points, ...spanOf(edge, curve).map((t) => curve.point(t))] : points };
}

const isSame = (a: Sampled, b?: Sampled) =>
  a.points.length === b?.points.length && a.points.every((point, i) => distance(point, b.points[i]) <= NO_OFFSET);

/** The furthest that any of the points is from all of the edges. */
function furthestFrom(edges: readonly Sampled[], points: readonly Vec3[]): number {
  const tree = new BoxTree(edges.map((each) => Box.around(each.points)));
  const curves = edges.map(({ edge }) => new EdgeCurve(edge));
  const margin = BULGE * tree.boxes.reduce((most, box) => Math.max(most, box.diagonal), 0);
  const gapTo = (point: Vec3, i: number) => {
    const { start, end } = edges[i].edge;
    const onCurve = distance(point, curves[i].curve.point(curves[i].nearest(point)));
    return Math.min(onCurve || 0, distance(point, start.point), distance(point, end.point));
  };
  let furthest = 0;
  for (const point of points) {
    const least = (indexes: Iterable<number>) => {
      let gap = Infinity;
      for (const i of indexes) if ((gap = Math.min(gap, gapTo(point, i))) <= furthest) break;
      return gap;
    };
    const near = least(tree.near(Box.around([point]), margin + furthest));
    furthest = Math.max(furthest, near <= margin + furthest ? near : least(edges.keys()));
  }
  return furthest;
}

/** How far the boundary of a face has moved, in millimetres. What could not be read had no place to move from. */
export function boundaryMovement(before: Face, after: Face): number {
  const [old, now] = [before, after].map((face) => edgesOf([face]).map(sampled));
  const [oldById, nowById] = [old, now].map((edges) => new Map(edges.map((each) => [each.edge.id, each])));
  const comparable = (each: Sampled, other?: Sampled) =>
    !each.edge.problem && !other?.edge.problem && (each.edge.implied || !isSame(each, other));
  const gone = old.filter((each) => comparable(each, nowById.get(each.edge.id)));
  const come = now.filter((each) => comparable(each, oldById.get(each.edge.id)));
  const places = new Map(old.flatMap(({ edge }) => [edge.start, edge.end]).map(({ id, point }) => [id, point]));
  let moved = 0;
  for (const { edge } of now) {
    for (const { id, point } of edge.implied ? [] : [edge.start, edge.end])
      moved = Math.max(moved, distance(point, places.get(id) ?? point));
  }
  if (old.length === 0 || now.length === 0) return moved;
  const pointsOf = (edges: readonly Sampled[]) => edges.flatMap(({ points }) => points);
  const isWhole = !before.incomplete && !old.some(({ edge }) => edge.problem);
  return Math.max(moved, furthestFrom(now, pointsOf(gone)), isWhole ? furthestFrom(old, pointsOf(come)) : 0);
}

/** How far the surface under a face has moved, in millimetres, within the face. */
export function surfaceMovement(before: Face, { face, points, triangles }: FaceMesh): number {
  const old = sheetOf(before);
  const now = sheetOf(face);
  if (!old || !now) return 0;
  let moved = 0;
  let near: Uv | undefined;
  const corner = (at: number) => points[triangles[at]].sample.point;
  const middles = thin([...Array(triangles.length / 3).keys()], PROBES_PER_SURFACE).map((k) =>
    lerp(lerp(corner(3 * k), corner(3 * k + 1), 1 / 2), corner(3 * k + 2), 1 / 3),
  );
  const border = edgesOf([face]).flatMap((edge) => probesAlong(edge, PROBES_PER_EDGE));
  for (const probe of [...thin([...border.keys()], PROBES_PER_SURFACE).map((k) => border[k]), ...middles]) {
    // Neither an edge nor a triangle lies exactly on the surface.
    const point = now.point(...now.project(probe));
    near = old.project(point, near, moved);
    moved = Math.max(moved, old.gapAt(point, near));
  }
  return moved;
}
