import type { Work } from '../../base/work';
import { Box } from '../../geometry/box';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Face } from '../../shape/brep';
import { pointsAlong } from '../../shape/topology/edge-span';
import { MeshFailure } from '../domain/ring';
import { Boundaries } from '../edges/boundaries';
import type { SampledEdge } from '../edges/sampled-edge';
import { failedMesh, meshFace } from '../face/face-mesher';
import type { FaceMesh, FaceSettings } from '../face/face-mesher';
import { toleranceFor } from '../quality';
import type { Quality } from '../quality';

/** The most points that one face may have; a face that needs more is drawn coarser and reported. */
export const FACE_BUDGET = 400_000;
/** How often faces may ask for finer edges. */
const ROUNDS = 6;

export interface MeshedBody {
  readonly body: Body;
  readonly boundaries: Boundaries;
  readonly meshes: ReadonlyMap<Face, FaceMesh>;
}

/** Meshes every face of a body, yielding the share done after each. A face that fails costs only itself. */
export function* meshBody(body: Body, quality: Quality, budget = FACE_BUDGET): Work<MeshedBody> {
  const mesher = new BodyMesher(body, quality, budget);
  const found = yield* mesher.mesh(mesher.faces);
  const meshes = new Map<Face, FaceMesh>();
  mesher.faces.forEach((face) => meshes.set(face, found.get(face) as FaceMesh));
  return { body, boundaries: mesher.boundaries, meshes };
}

/** What the faces of one body share while they are meshed. */
export class BodyMesher {
  readonly faces: readonly Face[];
  readonly boundaries: Boundaries;
  private readonly settings: FaceSettings;

  constructor(body: Body, quality: Quality, budget = FACE_BUDGET) {
    const faces = (this.faces = facesOf(body.shells));
    const box = boxOf(body, faces);
    const tolerance = toleranceFor(quality, box.diagonal || boxWithoutEdges(faces).diagonal || 1);
    this.boundaries = new Boundaries(faces, tolerance);
    this.settings = { tolerance, chordShare: quality.chord, budget, centre: box.centre };
  }

  /** Meshes these faces, and then again whichever lie at an edge that one of them needed finer. */
  *mesh(faces: readonly Face[]): Work<Map<Face, FaceMesh>> {
    const { boundaries, settings } = this;
    const meshes = new Map<Face, FaceMesh>();
    for (let round = 1, pending = faces; pending.length > 0; round++) {
      const splits = new Map<SampledEdge, Set<number>>();
      const requestSplit = (edge: SampledEdge, segment: number) =>
        splits.set(edge, (splits.get(edge) ?? new Set<number>()).add(segment));
      for (let i = 0; i < pending.length; i++) {
        const mesh = guarded(pending[i], boundaries, settings, round < ROUNDS ? requestSplit : undefined);
        if (mesh) meshes.set(pending[i], mesh);
        yield Math.min(1, meshes.size / faces.length);
      }
      for (const [edge, segments] of splits) edge.halve(segments);
      pending = [...new Set([...splits.keys()].flatMap(({ edge }) => boundaries.facesAt(edge)))];
    }
    return meshes;
  }

  /** The face's mesh, if it is content with its edges as they are first sampled. */
  tryFace(face: Face): FaceMesh | undefined {
    let content = true;
    const mesh = guarded(face, this.boundaries, this.settings, () => (content = false));
    return content ? mesh : undefined;
  }
}

/** The box of whose diagonal a chord is a share. It takes no meshing, and leaves out what bulges between edges. */
export function roughBox(body: Body): Box {
  const faces = facesOf(body.shells);
  const box = boxOf(body, faces);
  return box.diagonal > 0 ? box : boxWithoutEdges(faces);
}

function boxOf({ wires, patches, points }: Body, faces: readonly Face[]): Box {
  const box = new Box();
  const edges = edgesOf(faces).concat(wires);
  for (let k = 0; k < edges.length; k++) {
    const along = pointsAlong(edges[k], 4);
    for (let i = 0; i < along.length; i++) box.add(along[i]);
  }
  for (const patch of patches) patch.points.forEach((point) => box.add(point));
  for (const { point } of points) box.add(point);
  return box;
}

const guarded: typeof meshFace = (face, boundaries, settings, requestSplit) => {
  try {
    return meshFace(face, boundaries, settings, requestSplit);
  } catch (error) {
    return failedMesh(
      face,
      error instanceof MeshFailure ? error.message : `a fault in Steplens stopped it (${String(error)})`,
    );
  }
};

/** For a ball or a ring that is one face with no edge. */
function boxWithoutEdges(faces: readonly Face[]): Box {
  const points = faces.flatMap(({ surface }) => {
    if (!surface) return [];
    const [us, vs] = surface.ranges.map(({ first, last }) =>
      [0, 0.25, 0.5, 0.75, 1].map((share) => first + share * (last - first)),
    );
    return us.flatMap((u) => vs.map((v) => surface.point(u, v))).filter((point) => point.every(Number.isFinite));
  });
  return Box.around(points);
}
