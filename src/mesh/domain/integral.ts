import { MultiMap } from '../../base/multi-map';
import { thin } from '../../geometry/interval';
import { GAUSS, smoothBreaks } from '../../geometry/quadrature';
import { AXES, across } from '../../geometry/surface';
import type { Axis, Surface, Uv } from '../../geometry/surface';
import { LEVEL_SEGMENT } from '../../geometry/tolerances/measuring';
import { norm } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Boundaries } from '../edges/boundaries';
import type { Sample, SampledEdge } from '../edges/sampled-edge';
import type { Chart } from './chart';
import type { Domain } from './domain';
import { MeshFailure, extentOf, nodeAt } from './ring';
import type { Node } from './ring';
import type { Ring } from './trace';

/** A face's chart, its loops laid out in it, and the region they bound. */
export interface LaidOutFace {
  readonly chart: Chart;
  readonly rings: Ring[];
  readonly domain: Domain;
}

/** However little effort is allowed, a strip is cut into so many pieces if it has them. */
const FEWEST_PIECES = 16;
/** Some seconds of work. A boundary that needs more points of its surface is a scribble. */
const MOST_POINTS = 20e6;

/** Area; volume; the volume's moments in x, y, z; the area's moments in x, y, z. All about the given centre. */
export type Moments = Float64Array;
export const MOMENTS = 8;

/**
 * Integrates over a face on its exact surface, by Green's theorem: along the boundary in the chart, and from each place
 * on it back to a line of the chart. The boundary is a parabola through three true points of each of its segments.
 * Volumes are positive where the chart's normal points outwards. To stay within about `effort` points of the surface, one
 * rule may span several patches. With no `effort` the result is exact, or else this throws `MeshFailure`.
 */
export function integrateDomain(
  { chart, rings, domain }: LaidOutFace,
  boundaries: Boundaries,
  centre: Vec3,
  effort = Infinity,
): Moments {
  const { surface } = chart;
  const { low, high } = extentOf(domain.polygons);
  const pieces = AXES.map((axis) => smoothBreaks(surface, axis, low[axis], high[axis]).length);
  // A sweep is far cheaper to evaluate along its profile than along its spine.
  const inner: Axis = pieces[0] <= pieces[1] && surface.kind !== 'sweep' ? 0 : 1;
  const outer = across(inner);
  const sums = new Float64Array(MOMENTS);
  const middles = middleFinder(
    rings.flatMap((ring) => ring.uses.map((use) => boundaries.sampled(use.edge))),
    chart,
  );
  const strips = domain.polygons.reduce((sum, nodes) => sum + nodes.length, 2 * pieces[outer]);
  const mostPieces = Math.max(FEWEST_PIECES, Math.floor(effort / (strips * GAUSS.length ** 2)));
  if (effort === Infinity && strips * pieces[inner] * GAUSS.length ** 2 > MOST_POINTS)
    throw new MeshFailure('its boundary is too intricate to integrate over');
  const strip = stripIntegrator(surface, inner, low[inner], mostPieces, centre, sums);

  for (const nodes of domain.polygons) {
    nodes.forEach((from, i) => {
      const to = nodes[(i + 1) % nodes.length];
      const [a, m, b]: Uv[] = [[from.u, from.v], middles(from, to), [to.u, to.v]]; // prettier-ignore
      const rise = b[outer] - a[outer];
      if (Math.abs(rise) + Math.abs(m[outer] - a[outer]) < LEVEL_SEGMENT * (high[outer] - low[outer])) return;
      const bow = AXES.map((axis) => 4 * m[axis] - 2 * (a[axis] + b[axis]));
      const breaks = smoothBreaks(surface, outer, a[outer], b[outer]);
      const shares = breaks.length > 2 ? breaks.map((value) => (value - a[outer]) / rise) : [0, 1];
      for (let piece = 1; piece < shares.length; piece++) {
        const width = shares[piece] - shares[piece - 1];
        for (const [place, weight] of GAUSS) {
          const t = shares[piece - 1] + width * place;
          const at = (axis: Axis) => a[axis] + t * (b[axis] - a[axis]) + t * (1 - t) * bow[axis];
          const speed = rise + (1 - 2 * t) * bow[outer];
          strip(at(inner), at(outer), (inner === 0 ? 1 : -1) * weight * width * speed);
        }
      }
    });
  }
  return sums;
}

/** Adds to `sums` the integrals along the axis from `start` to `end`, on the line `other`, times a factor. */
function stripIntegrator(surface: Surface, axis: Axis, start: number, mostPieces: number, centre: Vec3, sums: Moments) {
  const jet = new Float64Array(9);
  return (end: number, other: number, factor: number): void => {
    const breaks = thin(smoothBreaks(surface, axis, start, end), mostPieces + 1);
    for (let piece = 1; piece < breaks.length; piece++) {
      const width = breaks[piece] - breaks[piece - 1];
      for (let k = 0; k < GAUSS.length && width !== 0; k++) {
        const t = breaks[piece - 1] + width * GAUSS[k][0];
        surface.evaluate(axis === 0 ? t : other, axis === 0 ? other : t, jet);
        const nx = jet[4] * jet[8] - jet[5] * jet[7];
        const ny = jet[5] * jet[6] - jet[3] * jet[8];
        const nz = jet[3] * jet[7] - jet[4] * jet[6];
        const scale = factor * width * GAUSS[k][1];
        const area = scale * norm(nx, ny, nz);
        const cone = scale * ((jet[0] - centre[0]) * nx + (jet[1] - centre[1]) * ny + (jet[2] - centre[2]) * nz);
        sums[0] += area;
        sums[1] += cone / 3;
        for (let i = 0; i < 3; i++) {
          sums[2 + i] += (cone * (jet[i] - centre[i])) / 4;
          sums[5 + i] += area * (jet[i] - centre[i]);
        }
      }
    }
  };
}

/** For two neighbouring nodes, the place in the chart halfway along the edge between them. Cuts and poles are straight. */
function middleFinder(edges: readonly SampledEdge[], chart: Chart): (from: Node, to: Node) => Uv {
  const segments = new MultiMap<Sample, { to: Sample; edge: SampledEdge; index: number }>();
  for (const edge of new Set(edges)) {
    for (let index = 0; index + 1 < edge.polyline.length; index++) {
      const ends = [edge.polyline[index].sample, edge.polyline[index + 1].sample];
      ends.forEach((end, i) => segments.add(end, { to: ends[1 - i], edge, index }));
    }
  }
  return (from, to) => {
    const straight: Uv = [(from.u + to.u) / 2, (from.v + to.v) / 2];
    const [segment, twin] = segments.get(from.sample)?.filter((candidate) => candidate.to === to.sample) ?? [];
    if (!segment || twin || from.pole || to.pole) return straight;
    const near = nodeAt(straight[0], straight[1], from.sample);
    const { u, v, pole } = segment.edge.middleIn(chart, segment.index, near);
    return pole ? straight : [u, v];
  };
}
