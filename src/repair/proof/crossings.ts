import type { Work } from '../../base/work';
import { findLoopCrossings } from '../../check/quality/intersections/edge-intersector';
import { findFaceCrossings } from '../../check/quality/intersections/face-intersector';
import { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import type { MeshedBody } from '../../mesh/body/body-mesher';
import { bodyOf } from '../../mesh/body/lone-face';
import type { FaceMesh } from '../../mesh/face/face-mesher';

/** The numbers of two faces, the lower first. One that crosses itself, or whose boundary does, is there twice. */
export type Crossing = readonly [number, number];

const boxOf = ({ points }: FaceMesh) => Box.around(points.map(({ sample }) => sample.point));

/** The crossings, deeper than `limit`, in which one of these faces takes part. */
export function* crossingsAt(meshed: MeshedBody, ids: ReadonlySet<number>, limit: number): Work<Crossing[]> {
  const { body, meshes } = meshed;
  const own = [...meshes.values()].filter(({ face }) => ids.has(face.id));
  if (own.length === 0) return [];
  const tree = new BoxTree(own.map(boxOf));
  const near = new Map([...meshes].filter(([, mesh]) => tree.near(boxOf(mesh), limit).length > 0));
  const loops = (yield* findLoopCrossings(
    bodyOf(
      body,
      own.map(({ face }) => face),
    ),
    limit,
  )).found;
  const { found } = yield* findFaceCrossings({ ...meshed, meshes: near }, loops, limit, (face) => ids.has(face.id));
  return [
    ...loops.map(({ face }): Crossing => [face.id, face.id]),
    ...found.map(({ faces: [a, b] }): Crossing => [Math.min(a.id, b.id), Math.max(a.id, b.id)]),
  ];
}
