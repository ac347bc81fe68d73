import type { BodyMesh } from '../../mesh/body-mesh';
import { Box, pointAt } from './box';
import { segmentsOf } from './runs';

/** Bodies, faces, curves and points of one file that the user has switched on or off. */
export interface Switched {
  readonly file?: string;
  readonly ids: ReadonlySet<number>;
  readonly on: boolean;
}

/** How the user departs from what the file shows and hides. */
export interface Visibility {
  readonly showHidden: boolean;
  readonly switched: readonly Switched[];
}

export const AS_IN_FILE: Visibility = { showHidden: false, switched: [] };

/** Whether an instance is hidden, given whether its file hides it. Off beats on, as among a file's own layers. */
export function hiderFor({ showHidden, switched }: Visibility, { file }: BodyMesh) {
  const own = switched.filter((each) => each.file === file);
  return (id: number, hiddenByFile = false): boolean => {
    const holding = own.filter(({ ids }) => ids.has(id));
    return holding.length > 0 ? holding.some(({ on }) => !on) : hiddenByFile && !showHidden;
  };
}

export const hidesLinesOrPoints = ({ edges, hiddenVertexIds }: BodyMesh): boolean =>
  hiddenVertexIds !== undefined || edges.some(({ hidden }) => hidden);

export const isEmpty = ({ positions, edgePositions, vertexPositions }: BodyMesh): boolean =>
  positions.length + edgePositions.length + vertexPositions.length === 0;

function boundsOf({ positions, edgePositions, vertexPositions }: BodyMesh): number[] {
  const box = new Box();
  for (const points of [positions, edgePositions, vertexPositions]) {
    for (let k = 0; k < points.length / 3; k++) box.add(pointAt(points, k));
  }
  return [...box.min, ...box.max];
}

/** The mesh as it is to be drawn. Triangles are shared with the original. */
export function visibleMesh(mesh: BodyMesh, visibility: Visibility): BodyMesh {
  const hidesSome = hidesLinesOrPoints(mesh);
  if (!visibility.showHidden && visibility.switched.length === 0 && !hidesSome) return mesh;
  const isHidden = hiderFor(visibility, mesh);
  const hiddenPoints = new Set(mesh.hiddenVertexIds);
  const faces = mesh.faces.map((face) => ({ ...face, hidden: isHidden(face.id, face.hidden) }));
  const kept = mesh.edges.filter(({ id, hidden }) => !isHidden(id, hidden));
  const points = [...mesh.vertexIds.entries()].filter(([, id]) => !isHidden(id, hiddenPoints.has(id)));
  if (!hidesSome && kept.length === mesh.edges.length && points.length === mesh.vertexIds.length)
    return { ...mesh, faces };
  let end = 0;
  const visible = {
    ...mesh,
    faces,
    edges: kept.map((edge) => ({ ...edge, firstSegment: (end += edge.segmentCount) - edge.segmentCount })),
    edgePositions: segmentsOf(mesh, kept),
    vertexIds: points.map(([, id]) => id),
    vertexPositions: Float32Array.from(points.flatMap(([index]) => pointAt(mesh.vertexPositions, index))),
  };
  // The engine's bounds leave out what the file hides.
  return hidesSome && !isEmpty(visible) ? { ...visible, bounds: boundsOf(visible) } : visible;
}
