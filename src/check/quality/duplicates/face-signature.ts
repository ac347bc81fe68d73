import { Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { subdivide, thin } from '../../../geometry/interval';
import { JUST_BELOW } from '../../../geometry/tolerances';
import { CENTROID_DRIFT, SAME_AREA } from '../../../geometry/tolerances/checks';
import { ORIGIN, add, addScaled, distance, length, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { FaceMesh } from '../../../mesh/face/face-mesher';
import type { Face } from '../../../shape/brep';
import { EdgeCurve, rim } from '../edge-curve';
import { normalOf } from '../intersections/triangles';

/** Enough of a meshed face to find its like, however that is parametrised or its edges are split. */
export interface FaceSignature {
  readonly face: Face;
  readonly area: number;
  readonly centroid: Vec3;
  /** In millimetres: how far the centroid of another mesh of the same face may be. */
  readonly doubt: number;
  /** The middle of its largest triangle. */
  readonly inner: Vec3;
}

const PROBED_EDGES = 24;
/** Of more faces than this with one centroid and one area, not every pair is compared. */
const MAX_CANDIDATES = 32;

/** Nothing for a face that has no triangles. */
export function signatureOf({ face, points, triangles, area }: FaceMesh, chord: number): FaceSignature[] {
  const { surface } = face;
  if (!surface || !(area > 0)) return [];
  let centroid = ORIGIN;
  let largest = { size: -1, middle: ORIGIN };
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [0, 1, 2].map((k) => points[triangles[i + k]].sample.point);
    const size = length(normalOf(corners)) / 2;
    const middle = scale(corners.reduce(add), 1 / 3);
    centroid = addScaled(centroid, middle, size / area);
    if (size > largest.size) largest = { size, middle };
  }
  const doubt = Math.min(2 * chord, CENTROID_DRIFT * Box.around(points.map(({ sample }) => sample.point)).diagonal);
  return [{ face, area, centroid, doubt, inner: largest.middle }];
}

/** Without seams, which two copies of a face may have in different places. */
const edgeCurvesOf = ({ face }: FaceSignature) =>
  rim(face.loops.flatMap((loop) => loop.uses)).map((edge) => new EdgeCurve(edge));

function onSurface({ face: { surface } }: FaceSignature, point: Vec3): Vec3 {
  return surface?.point(...surface.project(point)) ?? point;
}

/** How far `a` strays from `b`, inside and on its boundary. It stops measuring beyond the limit. */
function stray(a: FaceSignature, b: FaceSignature, limit: number): number {
  const inner = onSurface(a, a.inner);
  let furthest = distance(inner, onSurface(b, inner));
  if (furthest > limit) return furthest;
  const [own, others] = [edgeCurvesOf(a), edgeCurvesOf(b)];
  for (const index of thin([...own.keys()], PROBED_EDGES)) {
    const { curve, from, to } = own[index];
    for (const point of subdivide([from, to], 3).map((t) => curve.point(t))) {
      const gaps = others.map((other) => distance(point, other.curve.point(other.nearest(point))));
      furthest = Math.max(
        furthest,
        gaps.reduce((least, gap) => Math.min(least, gap), Infinity),
      );
      if (furthest > limit) return furthest;
    }
  }
  return furthest;
}

/** Faces, to be found by what they cover. */
export class SignatureIndex {
  private readonly tree: BoxTree;

  constructor(
    private readonly signatures: readonly FaceSignature[],
    private readonly limit: number,
  ) {
    this.tree = new BoxTree(signatures.map(({ centroid }) => Box.around([centroid])));
  }

  /** A face among the first `before` that is everywhere within the limit of this one. */
  twinOf(signature: FaceSignature, before = Infinity): { face: Face; apart: number } | undefined {
    const { signatures, limit } = this;
    const candidates = this.tree
      .near(Box.around([signature.centroid]), limit + signature.doubt)
      .filter((index) => index < before && Math.abs(signatures[index].area / signature.area - 1) < SAME_AREA)
      .map((index) => signatures[index]);
    for (const other of candidates.slice(0, MAX_CANDIDATES)) {
      const there = stray(signature, other, limit);
      const apart = there <= limit ? Math.max(there, stray(other, signature, limit)) : there;
      if (apart < JUST_BELOW * limit) return { face: other.face, apart };
    }
    return undefined;
  }
}
