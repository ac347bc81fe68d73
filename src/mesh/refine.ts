import { distance, dot, lerp, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { EditableMesh } from './editable-mesh';
import type { FacePoint, PointMaker } from './face-points';
import { tiltOf } from './measure';
import type { Tolerance } from './quality';
import { next, previous } from './triangulate';
import type { Triangulation } from './triangulate';

/** Each generation halves a step. What is still wrong after these is a cusp or a fold, which no point mends. */
const GENERATIONS = 24;
/** The test points lie near, not at, the worst place of a triangle. */
const MARGIN = 0.92;
/** Inside a triangle the sag is at most 4/3 of that of its worst side. */
const CENTRE_RATIO = 0.75;
/** Share of a triangle's area. With more of it owed to tilt, the other diagonal is tried. */
const TILTED = 0.02;
const FLIP_PASSES = 8;

/** How far a chord's point is from the surface, given the surface's point with the same parameters. */
function sagAt(chordPoint: Vec3, { onSurface, normal }: FacePoint): number {
  return Math.abs(dot(subtract(onSurface, chordPoint), normal));
}

/** Brings the triangles of a curved face within the tolerance. */
export class Refiner {
  private readonly mesh: EditableMesh<FacePoint>;
  private readonly queue: number[];
  private readonly queued: boolean[];
  /** The triangle has been found good, or beyond mending, since it last changed. */
  private readonly passed: boolean[];
  /** By half-edge; valid where its triangle has passed. */
  private readonly sags: number[];
  private readonly limit: number;
  private readonly leastCosine: number;

  constructor(
    private readonly points: FacePoint[],
    triangulation: Triangulation,
    private readonly maker: PointMaker,
    private readonly tolerance: Tolerance,
  ) {
    this.queue = Array.from({ length: triangulation.corners.length / 3 }, (_, triangle) => triangle);
    this.queued = this.queue.map(() => true);
    this.passed = this.queue.map(() => false);
    this.sags = triangulation.corners.map(() => 0);
    this.limit = MARGIN * tolerance.chord;
    this.leastCosine = Math.cos(tolerance.angle * 1.001);
    this.mesh = new EditableMesh(points, triangulation, (triangle) => {
      if (!this.queued[triangle]) this.queue.push(triangle);
      this.queued[triangle] = true;
      this.passed[triangle] = false;
    });
  }

  /** False if it stopped because the face has `budget` points. */
  run(budget: number): boolean {
    for (const triangle of this.queue) {
      if (this.points.length > budget) return false;
      this.queued[triangle] = false;
      if (!this.improve(triangle)) this.passed[triangle] = true;
    }
    for (let pass = 0; pass < FLIP_PASSES && this.flatten(); pass++);
    return true;
  }

  private corner(edge: number): FacePoint {
    return this.points[this.mesh.corners[edge]];
  }

  /** The sag of a side, and by what factor it or its turn is beyond the tolerance. */
  private measure(from: FacePoint, to: FacePoint): { sag: number; excess: number } {
    if (from.pole && to.pole) return { sag: 0, excess: 0 };
    const { maker, leastCosine } = this;
    const a = maker.seenFrom(from, to);
    const b = maker.seenFrom(to, from);
    const middle = maker.at((a.x + b.x) / 2, (a.y + b.y) / 2);
    const chord = subtract(b.onSurface, a.onSurface);
    const length = distance(a.onSurface, b.onSurface);
    const centre = lerp(a.onSurface, b.onSurface, 0.5);
    // A side across an inflection touches the surface in the middle; the normals at its ends give it away.
    const wave = 0.048 * Math.abs(dot(chord, a.normal) + dot(chord, b.normal));
    const sag = Math.max(sagAt(centre, middle) + wave, distance(middle.onSurface, centre) - length / 2);

    if (Math.max(from.generation, to.generation) >= GENERATIONS) return { sag, excess: 0 };
    const turn = length > this.tolerance.chord ? (1 - dot(a.normal, b.normal)) / (1 - leastCosine) : 0;
    return { sag, excess: Math.max(sag / this.limit, turn) };
  }

  /** Adds a point on the triangle's worst side or in its middle, if it needs one. */
  private improve(triangle: number): boolean {
    const { mesh, maker, sags } = this;
    let worst = -1;
    let worstExcess = 1;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = mesh.twins[edge];
      if (twin >= 0 && this.passed[Math.floor(twin / 3)]) {
        sags[edge] = sags[twin];
        continue;
      }
      const { sag, excess } = this.measure(this.corner(edge), this.corner(next(edge)));
      sags[edge] = sag;
      if (twin >= 0 && excess > worstExcess) {
        worst = edge;
        worstExcess = excess;
      }
    }
    if (worst >= 0) return mesh.splitEdge(worst, maker.between([this.corner(worst), this.corner(next(worst))]));
    if (Math.max(sags[3 * triangle], sags[3 * triangle + 1], sags[3 * triangle + 2]) <= CENTRE_RATIO * this.limit)
      return false;

    const [a, b, c] = [0, 1, 2].map((corner) => this.corner(3 * triangle + corner));
    const centre = maker.between([a, b, c]);
    if (centre.generation > GENERATIONS / 3 || a.pole || b.pole || c.pole) return false;
    const sag = sagAt(lerp(lerp(a.onSurface, b.onSurface, 0.5), c.onSurface, 1 / 3), centre);
    return sag > this.limit && mesh.splitTriangle(triangle, centre);
  }

  /** Where the parameters run askew, a well-shaped triangle of the chart stands on edge in space. Flips those flat. */
  private flatten(): boolean {
    const { mesh } = this;
    let flipped = false;
    for (let first = 0; first < mesh.corners.length; first += 3) {
      const own = tiltOf(this.corner(first), this.corner(first + 1), this.corner(first + 2));
      if (own.excess <= TILTED * own.area) continue;
      for (let edge = first; edge < first + 3; edge++) {
        const twin = mesh.twins[edge];
        if (twin < 0) continue;
        const [a, b, c, d] = [edge, twin, previous(edge), previous(twin)].map((corner) => this.corner(corner));
        if (tiltOf(c, a, d).excess + tiltOf(d, b, c).excess > 0.8 * (own.excess + tiltOf(b, a, d).excess)) continue;
        const { sag, excess } = this.measure(c, d);
        if (sag > this.limit || excess > 1 || !mesh.flipIfConvex(edge)) continue;
        flipped = true;
        break;
      }
    }
    return flipped;
  }
}
