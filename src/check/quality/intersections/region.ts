import { Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { unwrap } from '../../../geometry/interval';
import type { Surface, Uv } from '../../../geometry/surface';
import { cross, distance, distanceToSegment, length, normalise, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { extentOf } from '../../../mesh/domain/ring';
import type { Node } from '../../../mesh/domain/ring';
import type { Boundaries } from '../../../mesh/edges/boundaries';
import { layOutFace } from '../../../mesh/face/face-mesher';
import { edgesOf } from '../../../shape/brep';
import type { Face } from '../../../shape/brep';

interface Side {
  /** Start, middle and end, on the exact curve. */
  readonly points: readonly [Vec3, Vec3, Vec3];
  /** In millimetres: this near to the side, its chord in the chart may leave a point on the wrong hand. */
  readonly doubt: number;
}

/** The part of its exact surface that a face surely covers. */
export class Region {
  readonly surface: Surface;
  /** In millimetres: how far the boundary strays from the surface. */
  readonly gap: number;
  private readonly polygons: readonly (readonly Node[])[];
  private readonly middle: readonly number[];
  private readonly sides: readonly Side[];
  private readonly tree: BoxTree;
  private readonly mostDoubt: number;

  constructor(face: Face, boundaries: Boundaries) {
    const { chart, rings, domain } = layOutFace(face, boundaries);
    const surface = (this.surface = chart.surface);
    this.polygons = domain.polygons;
    const { low, high } = extentOf(domain.polygons);
    this.middle = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
    this.gap = rings
      .flatMap((ring) => ring.nodes)
      .reduce((most, { u, v, sample }) => Math.max(most, distance(sample.point, surface.point(u, v))), 0);
    this.sides = edgesOf([face]).flatMap((edge) => {
      const sampled = boundaries.sampled(edge);
      const places = sampled.placesIn(chart);
      return sampled.polyline.slice(1).map((polylinePoint, i): Side => {
        const [start, middle, end] = [
          sampled.polyline[i].sample.point,
          sampled.middleOf(i),
          polylinePoint.sample.point,
        ];
        const [from, to] = [places[i], chart.beside(places[i + 1], places[i].u, places[i].v)];
        const inChart = surface.point((from.u + to.u) / 2, (from.v + to.v) / 2);
        const stray = length(cross(subtract(inChart, middle), normalise(subtract(end, start))));
        return { points: [start, middle, end], doubt: 1.5 * stray + distanceToSegment(middle, start, end) / 3 };
      });
    });
    this.tree = new BoxTree(this.sides.map((side) => Box.around(side.points)));
    this.mostDoubt = this.sides.reduce((most, side) => Math.max(most, side.doubt), 0);
  }

  /** Whether the place is in the face, and further than `margin` from its boundary. */
  holds(uv: Uv, margin: number): boolean {
    const point = this.surface.point(...uv);
    for (const index of this.tree.near(Box.around([point]), margin + this.mostDoubt)) {
      const { points, doubt } = this.sides[index];
      if ([0, 2].some((end) => distanceToSegment(point, points[1], points[end]) <= margin + doubt)) return false;
    }
    const [u, v] = uv.map((value, axis) => unwrap(value, this.middle[axis], this.surface.ranges[axis].period));
    let inside = false;
    for (const nodes of this.polygons) {
      for (let i = 0, k = nodes.length - 1; i < nodes.length; k = i++) {
        const a = nodes[i], b = nodes[k]; // prettier-ignore
        if (a.v > v !== b.v > v && u < a.u + ((v - a.v) / (b.v - a.v)) * (b.u - a.u)) inside = !inside;
      }
    }
    return inside;
  }
}
