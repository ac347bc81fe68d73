import { Box } from '../../geometry/box';
import { thin } from '../../geometry/interval';
import { RAY_SHIFT } from '../../geometry/tolerances/checks';
import { lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { FaceMesh } from '../../mesh/face/face-mesher';

const PROBES = 9;
const FACES_PROBED = 100;

/** A closed set of meshed faces. */
export class ShellMesh {
  readonly points: Vec3[];
  readonly box: Box;

  constructor(private readonly meshes: readonly FaceMesh[]) {
    this.points = meshes.flatMap((mesh) => mesh.points.map((point) => point.sample.point));
    this.box = Box.around(this.points);
  }

  /** The share of a few of the other's points that lie inside this one. */
  shareOf({ points }: ShellMesh): number {
    const probes = thin([...points.keys()], PROBES).map((index) => points[index]);
    return probes.filter((probe) => this.contains(probe)).length / probes.length;
  }

  /** Stricter than `shareOf`: a pin has all its points on the wall of its hole, but not the middles of its ends. */
  encloses(other: ShellMesh): boolean {
    const middles = thin([...other.meshes.keys()], FACES_PROBED).flatMap((index) => {
      const { points, triangles } = other.meshes[index];
      if (triangles.length === 0) return [];
      const first = 3 * Math.floor(triangles.length / 6);
      const [a, b, c] = [0, 1, 2].map((k) => points[triangles[first + k]].sample.point);
      return [lerp(lerp(a, b, 1 / 2), c, 1 / 3)];
    });
    return this.shareOf(other) === 1 && middles.every((middle) => this.contains(middle));
  }

  /** By the number of triangles above the point. It is moved a trifle, so that the ray meets no side or corner. */
  contains(point: Vec3): boolean {
    const { min, max, diagonal } = this.box;
    if (point.some((value, k) => value < min[k] || value > max[k])) return false;
    const [x, y] = [point[0] + RAY_SHIFT.x * diagonal, point[1] + RAY_SHIFT.y * diagonal];
    const side = (p: Vec3, q: Vec3) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
    let inside = false;
    for (const { points, triangles } of this.meshes) {
      for (let i = 0; i < triangles.length; i += 3) {
        const a = points[triangles[i]].sample.point;
        const b = points[triangles[i + 1]].sample.point;
        const c = points[triangles[i + 2]].sample.point;
        const wa = side(b, c), wb = side(c, a), wc = side(a, b); // prettier-ignore
        if (wa * wb > 0 && wb * wc > 0 && (wa * a[2] + wb * b[2] + wc * c[2]) / (wa + wb + wc) > point[2])
          inside = !inside;
      }
    }
    return inside;
  }
}
