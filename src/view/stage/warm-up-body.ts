import { IDENTITY } from '../../geometry/transform';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import type { DrawnBody } from '../drawing/drawing';

const positions = Float32Array.of(0, 0, 0, 0.01, 0, 0, 0, 0, 0.01);

const mesh: BodyMesh = {
  key: 0,
  id: 0,
  kind: 'sheet',
  origin: [0, 0, 0],
  bounds: [0, 0, 0, 0.01, 0, 0.01],
  positions,
  normals: Float32Array.of(0, -1, 0, 0, -1, 0, 0, -1, 0),
  indices: Uint32Array.of(0, 1, 2),
  faces: [{ id: 0, surface: '', area: 0, firstTriangle: 0, triangleCount: 1, firstVertex: 0, vertexCount: 3 }],
  edgePositions: positions.subarray(0, 6),
  edges: [],
  vertexPositions: new Float32Array(),
  vertexIds: [],
};

/** One triangle and one edge, placed opaque and translucent: enough to use the shaders that a first frame needs. */
export const WARM_UP_BODY: DrawnBody = {
  source: mesh,
  mesh,
  occurrences: [1, 0.5].map((alpha) => ({ placement: 0, hidden: false, matrix: IDENTITY, colour: [1, 1, 1, alpha] })),
};
