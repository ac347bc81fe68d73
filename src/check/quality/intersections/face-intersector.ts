import type { Work } from '../../../base/work';
import { Box } from '../../../geometry/box';
import { BoxTree, overlap } from '../../../geometry/box-tree';
import { thin } from '../../../geometry/interval';
import type { Uv } from '../../../geometry/surface';
import { distance, lerp } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { MeshedBody } from '../../../mesh/body/body-mesher';
import type { Boundaries } from '../../../mesh/edges/boundaries';
import type { FaceMesh } from '../../../mesh/face/face-mesher';
import type { Face } from '../../../shape/brep';
import type { LoopCrossing } from './edge-intersector';
import { penetration } from './penetration';
import type { Penetration } from './penetration';
import { Region } from './region';
import { commonSegment, normalOf } from './triangles';
import type { Triangle } from './triangles';

export interface FaceCrossing extends Penetration {
  /** The same face twice if it passes through itself. */
  readonly faces: readonly [Face, Face];
}

export interface FaceCrossings {
  readonly found: readonly FaceCrossing[];
  /** Faces with no mesh, and those that the budget did not reach. */
  readonly unchecked: readonly Face[];
}

/** The pairs of boxes that a body may try, so that a heap of faces in one place takes linear time too. */
const BUDGET = { least: 2_000_000, perTriangle: 300 };
/** For two faces, or one with itself. A crumpled face is meshed so finely that it would earn minutes. */
const MOST_PAIRS = 4_000_000;
/** How many of the places where the triangles of two faces cross are tried on the exact surfaces. */
const ATTEMPTS = 24;
/** One sheet of these cannot pass through itself. */
const SIMPLE = ['plane', 'cylinder', 'cone', 'sphere', 'torus'];

/** So many triangles, and still they do not follow the face: they cannot say where to look. */
const isCrumpled = ({ coarse, patchedArea, triangles }: FaceMesh) =>
  (coarse || patchedArea > 0) && triangles.length > 3 * 20_000;

/** The triangles of a face, ready to be searched. */
class Facets {
  readonly triangles: Triangle[] = [];
  readonly normals: Vec3[];
  readonly tree: BoxTree;
  readonly box: Box;
  private cachedRegion: Region | undefined;

  constructor(
    readonly mesh: FaceMesh,
    private readonly boundaries: Boundaries,
  ) {
    const points = mesh.points.map((point) => point.sample.point);
    for (let i = 0, { triangles } = mesh; i < triangles.length; i += 3)
      this.triangles.push([points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]]);
    this.normals = this.triangles.map(normalOf);
    this.tree = new BoxTree(this.triangles.map((triangle) => Box.around(triangle)));
    this.box = Box.around(points);
  }

  /** The middle of a triangle, on the exact surface. */
  start(triangle: number): { region: Region; uv: Uv } {
    const [a, b, c] = [0, 1, 2].map((k) => this.mesh.points[this.mesh.triangles[3 * triangle + k]]);
    this.cachedRegion ??= new Region(this.mesh.face, this.boundaries);
    return { region: this.cachedRegion, uv: [(a.u + b.u + c.u) / 3, (a.v + b.v + c.v) / 3] };
  }
}

interface Search {
  readonly limit: number;
  budget: number;
  progress: number;
  /** Faces whose comparison was cut short. */
  readonly abandoned: Set<Face>;
}

function* crossingOf(a: Facets, b: Facets, search: Search): Work<Penetration | undefined> {
  const contacts: { i: number; k: number; point: Vec3 }[] = [];
  const mayShare = a === b ? 0 : 1;
  let pairs = 0;
  for (let i = 0; i < a.triangles.length && search.budget >= 0 && pairs <= MOST_PAIRS; i++) {
    if (i % 512 === 511) yield search.progress;
    if (!overlap(a.tree.boxes[i], b.box)) continue;
    const own = a.triangles[i];
    for (const k of b.tree.near(a.tree.boxes[i])) {
      pairs++;
      if (a === b && k <= i) continue;
      search.budget--;
      const other = b.triangles[k];
      if (+own.includes(other[0]) + +own.includes(other[1]) + +own.includes(other[2]) > mayShare) continue;
      const ends = commonSegment(own, a.normals[i], other, b.normals[k]);
      if (ends && distance(...ends) > search.limit / 10) contacts.push({ i, k, point: lerp(...ends, 0.5) });
    }
  }
  for (const index of thin([...contacts.keys()], ATTEMPTS)) {
    yield search.progress;
    const { i, k, point } = contacts[index];
    const found = penetration([a.start(i), b.start(k)], point, search.limit);
    if (found) return found;
  }
  if (pairs > MOST_PAIRS) search.abandoned.add(a.mesh.face).add(b.mesh.face);
  return undefined;
}

/**
 * Pairs of faces that pass through each other. The triangles only say where to look; the exact surfaces decide.
 * Where the loops of a face cross, the faces along those loops must cross too, and are left to that finding.
 * Only pairs with a face that `matters` are searched.
 */
export function* findFaceCrossings(
  { boundaries, meshes }: MeshedBody,
  loopCrossings: readonly LoopCrossing[],
  limit: number,
  matters: (face: Face) => boolean = () => true,
): Work<FaceCrossings> {
  const tangled = new Set(loopCrossings.map(({ face }) => face));
  const besideTangles = ({ uses }: FaceMesh) =>
    uses.flatMap(({ edge }) => boundaries.facesAt(edge).filter((face) => tangled.has(face)));
  const unchecked: Face[] = [];
  const all: Facets[] = [];
  for (const mesh of meshes.values()) {
    yield 0;
    if (tangled.has(mesh.face)) continue;
    if (mesh.failure || isCrumpled(mesh) || mesh.face.incomplete || mesh.uses.some(({ edge }) => edge.problem))
      unchecked.push(mesh.face);
    else all.push(new Facets(mesh, boundaries));
  }
  const tangles = all.map(({ mesh }) => new Set(tangled.size > 0 ? besideTangles(mesh) : []));
  const tree = new BoxTree(all.map(({ box }) => box));
  const budget = all.reduce((sum, { triangles }) => sum + BUDGET.perTriangle * triangles.length, BUDGET.least);
  const search = { limit, budget, progress: 0, abandoned: new Set<Face>() };
  const found: FaceCrossing[] = [];
  for (const [i, a] of all.entries()) {
    yield (search.progress = i / all.length);
    for (const k of search.budget >= 0 ? tree.near(a.box) : []) {
      const b = all[k];
      if (!matters(a.mesh.face) && !matters(b.mesh.face)) continue;
      if (k < i || --search.budget < 0 || (k === i && SIMPLE.includes(a.mesh.face.surface?.kind ?? ''))) continue;
      if ([...tangles[i]].some((face) => tangles[k].has(face))) continue;
      const [fewer, more] = a.triangles.length <= b.triangles.length ? [a, b] : [b, a];
      const crossing = yield* crossingOf(fewer, more, search);
      if (crossing) found.push({ ...crossing, faces: [a.mesh.face, b.mesh.face] });
    }
    if (search.budget < 0 || search.abandoned.has(a.mesh.face)) unchecked.push(a.mesh.face);
  }
  return { found, unchecked };
}
