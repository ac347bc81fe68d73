import type { BodyMesh } from '../../mesh/body/body-mesh';
import { Box, pointAt } from './box';
import { segmentsOf } from './mesh-ranges';

/** Bodies, faces, curves and points of one file that the user has switched on or off. */
export interface Switched {
  readonly file?: string;
  readonly ids: ReadonlySet<number>;
  /** The placed bodies within the occurrences that are switched. */
  readonly placements?: ReadonlySet<number>;
  readonly on: boolean;
}

/** What the user has done to one placed body. Hiding and showing beat the file and its layers. */
export const FLAGS = { hidden: 1, shown: 2, ghost: 4 } as const;

/** How the user departs from what the file shows and hides. */
export interface Visibility {
  readonly showHidden: boolean;
  readonly switched: readonly Switched[];
  /** `FLAGS` by placement. */
  readonly flags?: Uint8Array;
}

export const AS_IN_FILE: Visibility = { showHidden: false, switched: [] };

/** Off beats on, as among a file's own layers. */
const isOff = (holding: readonly Switched[], otherwise: boolean): boolean =>
  holding.length > 0 ? holding.some(({ on }) => !on) : otherwise;

/** Whether an instance is hidden, given whether its file hides it. */
function hiderFor({ showHidden, switched }: Visibility, { file }: BodyMesh) {
  const own = switched.filter((each) => each.file === file);
  return (id: number, hiddenByFile = false): boolean => {
    const holding = own.filter(({ ids }) => ids.has(id));
    return isOff(holding, hiddenByFile && !showHidden);
  };
}

/** How each placement of a body is drawn, given whether its file hides it. */
export function looksFor({ showHidden, switched, flags }: Visibility, { file, id }: BodyMesh) {
  const ofBody = switched.filter((each) => each.file === file && each.ids.has(id));
  const ofSome = switched.filter((each) => each.placements);
  return (placement: number, hiddenByFile: boolean): { hidden: boolean; ghost: boolean } => {
    const own = flags?.[placement] ?? 0;
    const holding = ofBody.concat(ofSome.filter((each) => each.placements?.has(placement)));
    const byLayer = isOff(holding, hiddenByFile && !showHidden);
    return {
      hidden: (own & FLAGS.hidden) !== 0 || (byLayer && (own & FLAGS.shown) === 0),
      ghost: (own & FLAGS.ghost) !== 0,
    };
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
