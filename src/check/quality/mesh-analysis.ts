import { DerivedKey } from '../../base/derived';
import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { meshOf } from '../../mesh/body/facts';
import type { Body } from '../../shape/brep';
import { findWedges } from './angles/wedges';
import type { Wedge } from './angles/wedges';
import { signatureOf } from './duplicates/face-signature';
import type { FaceSignature } from './duplicates/face-signature';
import { findLoopCrossings } from './intersections/edge-intersector';
import type { LoopCrossings } from './intersections/edge-intersector';
import { findFaceCrossings } from './intersections/face-intersector';
import type { FaceCrossings } from './intersections/face-intersector';

/** What the checks of level 3 learn from the triangles of a body. It is small, so it is kept and the mesh is not. */
export interface MeshAnalysis {
  readonly loops: LoopCrossings;
  readonly faces: FaceCrossings;
  readonly wedges: readonly Wedge[];
  readonly signatures: readonly FaceSignature[];
}

const ANALYSIS = new DerivedKey<MeshAnalysis>('mesh analysis');

/** The progress of `work` as that of one of several stages. */
function* stage<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  return yield* asPart(work, (share) => from + share * (to - from));
}

export function meshAnalysisOf(body: Body, limit: number): Work<MeshAnalysis> {
  return body.derived.obtainBy(ANALYSIS, analyse(body, limit), [limit]);
}

function* analyse(body: Body, limit: number): Work<MeshAnalysis> {
  const meshed = yield* stage(meshOf(body), 0, 0.5);
  const loops = yield* stage(findLoopCrossings(body, limit), 0.5, 0.6);
  const faces = yield* stage(findFaceCrossings(meshed, loops.found, limit), 0.6, 0.9);
  const wedges = yield* stage(findWedges(meshed), 0.9, 1);
  const signatures = [];
  for (const mesh of meshed.meshes.values()) {
    yield 1;
    signatures.push(...signatureOf(mesh, meshed.boundaries.tolerance.chord));
  }
  return { loops, faces, wedges, signatures };
}
