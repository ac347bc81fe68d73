import type { BodyMesh, MeshedEdge, MeshedFace } from '../../mesh/body/body-mesh';

// Cuts the runs of chosen faces and edges out of a body's packed arrays.

export function join<T extends Uint32Array | Float32Array>(runs: readonly T[], Type: new (length: number) => T): T {
  const joined = new Type(runs.reduce((sum, run) => sum + run.length, 0));
  let offset = 0;
  for (const run of runs) {
    joined.set(run, offset);
    offset += run.length;
  }
  return joined;
}

/** Three vertex numbers for each triangle. */
export function trianglesOf({ indices }: BodyMesh, faces: readonly MeshedFace[]): Uint32Array {
  const runs = faces.map(({ firstTriangle: first, triangleCount: n }) => indices.subarray(3 * first, 3 * (first + n)));
  return join<Uint32Array>(runs, Uint32Array);
}

/** Two points for each segment. */
export function segmentsOf({ edgePositions }: BodyMesh, edges: readonly MeshedEdge[]): Float32Array {
  const runs = edges.map(({ firstSegment: first, segmentCount: n }) =>
    edgePositions.subarray(6 * first, 6 * (first + n)),
  );
  return join<Float32Array>(runs, Float32Array);
}

/** The sides that only one of the triangles has, as segments. Faces share no vertex, so each keeps its own outline. */
export function outlineOf({ positions }: BodyMesh, triangles: Uint32Array): Float32Array {
  const vertices = positions.length / 3;
  const open = new Set<number>();
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    const side = Math.min(from, to) * vertices + Math.max(from, to);
    if (!open.delete(side)) open.add(side);
  });
  const ends = [...open].flatMap((side) => [Math.floor(side / vertices), side % vertices]);
  return join<Float32Array>(
    ends.map((vertex) => positions.subarray(3 * vertex, 3 * vertex + 3)),
    Float32Array,
  );
}
