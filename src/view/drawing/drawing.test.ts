import { expect, it } from 'vitest';
import { IDENTITY, fromColumns } from '../../geometry/transform';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import type { Mat4, Vec3 } from '../../session/view-data';
import { ISOMETRIC, axesOf, fit } from './camera';
import { Drawing } from './drawing';
import { focusOn } from './focus';
import { outlineOf } from './mesh-ranges';

/** A square in the XY plane, reaching `half` from its origin. */
function square(key: number, kind: BodyMesh['kind'], origin: Vec3, half: number): BodyMesh {
  return {
    key,
    id: key,
    kind,
    origin,
    bounds: [-half, -half, 0, half, half, 0],
    positions: Float32Array.of(-half, -half, 0, half, -half, 0, half, half, 0, -half, half, 0),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    faces: [{ id: 9, surface: 'plane', area: 1, firstTriangle: 0, triangleCount: 2, firstVertex: 0, vertexCount: 4 }],
    edgePositions: new Float32Array(),
    edges: [],
    vertexPositions: new Float32Array(),
    vertexIds: [],
  };
}

function drawn(meshes: BodyMesh[], placed: [number, Mat4][]): Drawing {
  const drawing = new Drawing();
  const placements = placed.map(([body, matrix]) => ({ body, matrix, path: [], hidden: false }));
  drawing.replace({ bodyCount: meshes.length, placements }, new AbortController().signal).add(meshes);
  return drawing;
}

it('centres on the first sheet, however far away, and leaves wires out of the fit', () => {
  const meshes = [square(0, 'wire', [0, 0, 0], 1e6), square(1, 'sheet', [1e9, 0, 0], 2)];
  const drawing = drawn(meshes, [
    [0, IDENTITY],
    [1, IDENTITY],
  ]);
  expect(drawing.bodies.map(({ occurrences }) => occurrences[0].matrix[12])).toEqual([-1e9, 0]);
  const { radius } = fit(drawing, { azimuth: 0, elevation: Math.PI / 2 }, { width: 100, height: 100 });
  expect(radius).toBeGreaterThan(2);
  expect(radius).toBeLessThan(3);
});

it("mirrors a body's origin with the body", () => {
  const mirror = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);
  const drawing = drawn(
    [square(0, 'sheet', [5, 0, 0], 1)],
    [
      [0, IDENTITY],
      [0, mirror],
    ],
  );
  expect([drawing.extent.min[0], drawing.extent.max[0]]).toEqual([-11, 1]);
});

it('outlines a face without its inner sides', () => {
  const mesh = square(0, 'sheet', [0, 0, 0], 1);
  expect(outlineOf(mesh, mesh.indices)).toHaveLength(4 * 6);
});

it('turns to a face only if it is out of sight', () => {
  const [body] = drawn([square(0, 'sheet', [0, 0, 0], 1)], [[0, IDENTITY]]).bodies;
  const target = { ...body, whole: false, faces: body.mesh.faces, edges: [], vertices: [] };
  const from = { ...ISOMETRIC, centre: [50, 0, 0] as const, radius: 100 };
  expect(focusOn(target, from, () => true)).toMatchObject({ ...ISOMETRIC, centre: [0, 0, 0] });
  expect(focusOn(target, from, (_, view) => axesOf(view).back[2] < 0).elevation).toBeLessThan(0);
});
