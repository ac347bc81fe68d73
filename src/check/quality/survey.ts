import { DerivedKey } from '../../base/derived';
import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { meshOf } from '../../mesh/body/facts';
import type { Body } from '../../shape/brep';
import { findWedges } from './angles/wedges';
import type { Wedge } from './angles/wedges';
import { imprintOf } from './duplicates/imprint';
import type { Imprint } from './duplicates/imprint';
import { findFaceCrossings } from './intersections/face-crossings';
import type { FaceCrossings } from './intersections/face-crossings';
import { findLoopCrossings } from './intersections/loop-crossings';
import type { LoopCrossings } from './intersections/loop-crossings';

/** What the checks of level 3 learn from the triangles of a body. It is small, so it is kept and the mesh is not. */
export interface Survey {
  readonly loops: LoopCrossings;
  readonly faces: FaceCrossings;
  readonly wedges: readonly Wedge[];
  readonly imprints: readonly Imprint[];
}

const ANALYSIS = new DerivedKey<Survey>('mesh analysis');

/** The progress of `work` as that of one of several stages. */
function* stage<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  return yield* asPart(work, (share) => from + share * (to - from));
}

export function surveyOf(body: Body, limit: number): Work<Survey> {
  return body.derived.obtainBy(ANALYSIS, analyse(body, limit), [limit]);
}

function* analyse(body: Body, limit: number): Work<Survey> {
  const meshed = yield* stage(meshOf(body), 0, 0.5);
  const loops = yield* stage(findLoopCrossings(body, limit), 0.5, 0.6);
  const faces = yield* stage(findFaceCrossings(meshed, loops.found, limit), 0.6, 0.9);
  const wedges = yield* stage(findWedges(meshed), 0.9, 1);
  const imprints = [];
  for (const mesh of meshed.meshes.values()) {
    yield 1;
    imprints.push(...imprintOf(mesh, meshed.boundaries.tolerance.chord));
  }
  return { loops, faces, wedges, imprints };
}
