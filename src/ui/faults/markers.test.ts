import { expect, test } from 'vitest';
import type { Finding } from '../../check/finding';
import { IDENTITY } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { orientationOf, project } from '../../view/drawing/camera';
import type { DrawnBody } from '../../view/drawing/drawing';
import { MARKER, markerAt, placeMarkers } from './markers';
import type { Marker } from './markers';
import { FaultSites } from './sites';

const NONE = new Float32Array();

/** A body with a faulty vertex at each point, and an occurrence at each height. */
function faulty(points: readonly Vec3[], heights: readonly number[]) {
  const mesh: BodyMesh = {
    ...{ key: 0, id: 0, kind: 'wire', origin: [0, 0, 0], bounds: [], faces: [], edges: [] },
    ...{ positions: NONE, normals: NONE, edgePositions: NONE, indices: new Uint32Array() },
    vertexPositions: Float32Array.from(points.flat()),
    vertexIds: points.map((_, k) => k + 1),
  };
  const occurrences = heights.map((z, placement) => ({ placement, hidden: z < 0, matrix: IDENTITY.with(14, z) }));
  const faults = mesh.vertexIds.map((id): Finding => ({ code: '', severity: 'error', message: '', instances: [id] }));
  const elements = mesh.vertexIds.map((id) => ({ bodies: [], faces: [], edges: [], vertices: [id] }));
  const bodies: DrawnBody[] = [{ source: mesh, mesh, occurrences }];
  return [bodies, new FaultSites(faults, elements)] as const;
}

const row = (count: number): Vec3[] => Array.from({ length: count }, (_, k) => [k, 0, 0]);
const shownAt = (markers: readonly Marker[], pixel: number) => markers.filter(({ coarsest }) => pixel <= coarsest);

test('a fault has a marker at each occurrence that is shown and not cut away', () => {
  const markers = placeMarkers(...faulty([[1, 2, 0]], [0, -5, 10, 20]), [{ normal: [0, 0, 1], offset: 15 }]);
  expect(markers.map(({ point }) => point)).toEqual([
    [1, 2, 0],
    [1, 2, 10],
  ]);
});

test('a crowd of markers is thinned out from afar, and whole from near', () => {
  const markers = placeMarkers(...faulty(row(1000), [0]), []);
  expect(shownAt(markers, 1).length).toBeLessThanOrEqual(1000 / MARKER.spacing + 1);
  expect(shownAt(markers, 1).length).toBeGreaterThan(1000 / MARKER.spacing / 2);
  expect(shownAt(markers, 0.02)).toHaveLength(1000);
  expect(shownAt(markers, 1e9)[0].fault).toBe(0);
});

test('very many occurrences share the markers, and no fault or occurrence goes without', () => {
  const heights = Array.from({ length: 300 }, (_, k) => k);
  const markers = placeMarkers(...faulty(row(200), heights), []);
  expect(markers.length).toBeLessThanOrEqual(20_000);
  expect(new Set(markers.map(({ fault }) => fault)).size).toBe(200);
  expect(new Set(markers.map(({ placement }) => placement)).size).toBe(300);
});

test.each([false, true])('a click finds the marker that shows there; in perspective: %s', (perspective) => {
  const markers = placeMarkers(...faulty(row(3), [0, 1]), []);
  const view = { ...orientationOf([1, -2, 1]), centre: [0, 0, 0] as const, radius: 3, perspective };
  const size = { width: 800, height: 600 };
  const { x, y } = project(view, size, [2, 0, 1]);
  expect(markerAt(markers, view, size, { x: x + 5, y }, 9)).toMatchObject({ fault: 2, placement: 1 });
  expect(markerAt(markers, view, size, { x: x + 10, y }, 9)).toBeUndefined();
});
