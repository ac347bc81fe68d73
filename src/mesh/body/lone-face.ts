import type { Work } from '../../base/work';
import type { Body, Face } from '../../shape/brep';
import type { FaceMesh } from '../face/face-mesher';
import { DEFAULT_QUALITY } from '../quality';
import { meshBody } from './body-mesher';

/** Enough to judge any face that makes sense. One that does not would use up all that it is given. */
const BUDGET = 20_000;

/** The body with no faces but these. */
export function bodyOf(body: Body, faces: readonly Face[]): Body {
  const uses = faces.map((face) => ({ face, reversed: false }));
  const shell = { id: body.id, reversed: false, closed: false, isVoid: false, faces: uses };
  return body.with({ shells: [shell], wires: [], patches: [], points: [] });
}

/** Meshes a face that a body might have, on its own. */
export function* meshAlone(body: Body, face: Face, quality = DEFAULT_QUALITY): Work<FaceMesh> {
  return (yield* meshBody(bodyOf(body, [face]), quality, BUDGET)).meshes.get(face) as FaceMesh;
}
