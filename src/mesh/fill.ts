import { Box } from '../geometry/box';
import type { Chart } from './chart';
import { closeGaps } from './close-gaps';
import type { Domain } from './domain';
import { PointMaker } from './face-points';
import type { FacePoint } from './face-points';
import { gridPoints } from './grid';
import { areaOf } from './measure';
import type { Tolerance } from './quality';
import { Refiner } from './refine';
import { MeshFailure, extentOf } from './ring';
import type { Node } from './ring';
import type { Sample } from './sampled-edge';
import { mergeSegments, triangulate } from './triangulate';
import type { Segment } from './triangulate';
import { findContacts, splitAtContacts } from './untangle';
import { Warp, surveySurface } from './warp';

/** A face's triangles, anticlockwise in its chart. */
export interface Filling {
  readonly points: readonly FacePoint[];
  readonly triangles: readonly number[];
  /** The face used up its budget and is coarser than was asked. */
  readonly coarse: boolean;
  /** In mm²: the triangles that had to be added because the boundary crosses itself. */
  readonly patchedArea: number;
}

export interface FillSettings {
  readonly tolerance: Tolerance;
  /** The chord tolerance as a share of a size, for a face that turns out larger than the edges of its body. */
  readonly chordShare: number;
  /** In millimetres: how far a step of the grid may stray from its line in any direction. Mostly infinite. */
  readonly maxSag: number;
  /** The most points that a face may have. */
  readonly budget: number;
  /** Hears of boundary segments that cross, and returns true if it will make them finer. */
  readonly onCrossing?: (segments: readonly (readonly [Sample, Sample])[]) => boolean;
}

/** Places are rounded to a lattice of this many steps, so that those which differ only by noise are one. */
const LATTICES = [2 ** 26, 2 ** 20, 2 ** 14];
const UNTANGLE_ROUNDS = 4;
/** The grid is nearly enough for any smooth surface. One that asks for many times more is folded, and never has enough. */
const REFINEMENT = { least: 5000, perPoint: 4 };

/** Triangulates a domain. Nothing if its boundary is to be made finer first. */
export function fillDomain(domain: Domain, chart: Chart, settings: FillSettings): Filling | undefined {
  const extent = extentOf(domain.polygons);
  if (![...extent.low, ...extent.high].every(Number.isFinite)) throw new MeshFailure('its boundary is not finite');
  let { tolerance } = settings;
  let measured = { warp: Warp.uniform(extent), coarsened: false };
  if (!chart.flat) {
    const box = new Box();
    const surveys = surveySurface(chart.surface, extent, box);
    if (domain.beyondEdges)
      tolerance = { ...tolerance, chord: Math.max(tolerance.chord, 0.9 * settings.chordShare * box.diagonal) };
    measured = Warp.measured(surveys, tolerance, settings.maxSag, settings.budget);
  }
  const maker = new PointMaker(chart.surface, measured.warp);
  for (const lattice of LATTICES) {
    const layout = new Layout(domain, maker, lattice);
    const result = layout.fill(
      chart.flat,
      measured.coarsened ? { ...settings, tolerance, budget: 0 } : { ...settings, tolerance },
    );
    if (result === 'postponed') return undefined;
    if (result) return { ...result, coarse: result.coarse || measured.coarsened };
  }
  throw new MeshFailure('its boundary crosses itself too often');
}

/** One attempt: the domain's nodes on a lattice. */
class Layout {
  private readonly points: FacePoint[] = [];
  private readonly coordinates: number[] = [];
  private readonly byPlace = new Map<number, number>();
  private readonly steps: readonly number[];
  private readonly loops: number[][];
  private segments: Segment[];
  /** Two samples have become one point, or a point has been added to the boundary. */
  private altered = false;

  constructor(
    private readonly domain: Domain,
    private readonly maker: PointMaker,
    private readonly lattice: number,
  ) {
    const { warp } = maker;
    // Powers of two, so that the lattice is exact and holds the grid.
    this.steps = warp.size.map((size) => 2 ** Math.ceil(Math.log2(size)) / lattice);
    this.loops = domain.polygons.map((nodes) =>
      nodes.map((node) => this.pointAt(warp.apply(0, node.u), warp.apply(1, node.v), node)),
    );
    this.segments = mergeSegments(
      this.loops.flatMap((loop) => loop.map((from, i) => ({ from, to: loop[(i + 1) % loop.length], weight: 1 }))),
    );
  }

  private pointAt(x: number, y: number, node?: Node): number {
    const [column, row] = [Math.round(x / this.steps[0]), Math.round(y / this.steps[1])];
    const key = column * (this.lattice + 1) + row;
    let index = this.byPlace.get(key);
    if (index === undefined) {
      [x, y] = [column * this.steps[0], row * this.steps[1]];
      index = this.points.push(node ? this.maker.fromNode(node, x, y) : this.maker.at(x, y)) - 1;
      this.coordinates.push(x, y);
      this.byPlace.set(key, index);
    }
    if (this.points[index].sample !== node?.sample) this.altered = true;
    return index;
  }

  fill(flat: boolean, { tolerance, budget, onCrossing }: FillSettings): Filling | 'postponed' | undefined {
    const { points, coordinates, maker } = this;
    const { size } = maker.warp;
    const inner = flat ? [] : gridPoints({ coordinates, segments: this.segments }, size);
    for (let round = 0; round < UNTANGLE_ROUNDS; round++) {
      const outline = { coordinates, segments: this.segments };
      const triangulation = triangulate(outline, inner, Math.max(...size));
      if (triangulation) {
        for (let i = 0; i < inner.length; i += 2) points.push(maker.at(inner[i], inner[i + 1]));
        const allowance = Math.min(budget, REFINEMENT.least + REFINEMENT.perPoint * points.length);
        const coarse = !flat && !new Refiner(points, triangulation, maker, tolerance).run(points.length + allowance);
        if (maker.warp.creased) this.splitCreases(triangulation.corners);
        const gaps = this.altered || triangulation.overlapping ? this.gaps(triangulation.corners) : [];
        return {
          points,
          triangles: withoutCollapsed(points, triangulation.corners.concat(gaps)),
          coarse,
          patchedArea: areaOf(points, gaps),
        };
      }
      const contacts = findContacts(outline, Math.hypot(...this.steps));
      if (contacts.length === 0) return undefined;
      const crossing = contacts.map(({ segment }) => [points[segment.from].sample, points[segment.to].sample] as const);
      if (round === 0 && onCrossing?.(crossing)) return 'postponed';
      this.segments = splitAtContacts(this.segments, contacts, (x, y) => this.pointAt(x, y));
    }
    return undefined;
  }

  /** Gives each triangle at a crease a corner of its own, with the normal of its side. */
  private splitCreases(corners: number[]): void {
    const { points, maker } = this;
    for (let first = 0; first < corners.length; first += 3) {
      const triangle = corners.slice(first, first + 3).map((corner) => points[corner]);
      triangle.forEach((point, i) => {
        if (point.pole || !maker.warp.onCrease(point.x, point.y)) return;
        corners[first + i] = points.push(maker.seenFrom(point, maker.between(triangle))) - 1;
      });
    }
  }

  private gaps(triangles: readonly number[]): number[] {
    const { points } = this;
    const loops = this.domain.polygons.map((nodes, i) =>
      nodes.map(({ sample }, k) => {
        const index = this.loops[i][k];
        return points[index].sample === sample ? index : points.push({ ...points[index], sample }) - 1;
      }),
    );
    return closeGaps(points, triangles, loops);
  }
}

/** Along a pole, two corners of a triangle are one point in space. */
function withoutCollapsed(points: readonly FacePoint[], triangles: readonly number[]): number[] {
  const kept = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [triangles[i], triangles[i + 1], triangles[i + 2]];
    if (
      points[a].sample !== points[b].sample &&
      points[b].sample !== points[c].sample &&
      points[c].sample !== points[a].sample
    ) {
      kept.push(a, b, c);
    }
  }
  return kept;
}
