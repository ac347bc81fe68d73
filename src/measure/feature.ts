import { EdgeCurve, degrees } from '../check/quality/edge-curve';
import { Ellipse, Line } from '../geometry/elementary-curves';
import { AxisymmetricSurface, Cone, Plane, Sphere, Torus } from '../geometry/elementary-surfaces';
import { MIDDLE_REACH } from '../geometry/tolerances/measuring';
import { determinant, transformPoint, transformVector } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import { distance, normalise } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { patchBorder } from '../mesh/body/patches';
import { sampleCurve } from '../mesh/edges/sample-curve';
import { measureTriangles } from '../mesh/face/triangle-measures';
import { edgesOf, facesOf } from '../shape/brep';
import type { Body, Edge, Face, Patch } from '../shape/brep';
import { edgeLocus, faceLocus, patchLocus, placedLocus, pointLocus } from './locus';
import type { Locus } from './locus';
import { areaOf, lengthOf } from './sizes';

type Label =
  | ('Position' | 'Length' | 'Area' | 'Volume' | 'Size' | 'Centre' | 'Centroid' | 'Radius' | 'Diameter')
  | `${'Major' | 'Minor' | 'Ring' | 'Tube'} radius`
  | ('Distance' | 'Along X, Y, Z' | 'Axis to plane' | `Between ${'axes' | 'planes' | 'centres'}`)
  | ('Angle' | 'Obtuse angle' | 'Cone angle');

/** One figure: millimetres, their squares and cubes, or degrees. */
export type Reading = { readonly label: Label } & (
  | { readonly kind: 'length' | 'area' | 'volume' | 'angle'; readonly value: number }
  | { readonly kind: 'point' | 'extent'; readonly value: Vec3 }
);

/** Something that was picked, to measure it or from it. */
export interface Feature {
  readonly name: string;
  readonly locus: Locus;
  readonly readings: readonly Reading[];
  /** Two points for each segment. */
  readonly outline: readonly Vec3[];
  /** The line that it is or turns about; of a plane, the normal. */
  readonly axis?: { readonly origin: Vec3; readonly direction: Vec3; readonly isNormal: boolean };
  readonly centre?: Vec3;
}

/** `elements` takes whole vertices, edges and faces; `points` takes the vertex, centre, midpoint or place clicked. */
export type Snap = 'elements' | 'points';

const OUTLINE = { chord: Infinity, angle: 0.1 };

const inLength = (label: Label, value: number): Reading => ({ label, kind: 'length', value });
const round = (radius: number) => [inLength('Radius', Math.abs(radius)), inLength('Diameter', 2 * Math.abs(radius))];

function pointFeature(name: string, at: Vec3): Feature {
  return { name, locus: pointLocus(at), readings: [{ label: 'Position', kind: 'point', value: at }], outline: [] };
}

function outlineOf(edge: Edge): Vec3[] {
  const { curve, from, to } = new EdgeCurve(edge);
  const points = sampleCurve(curve, from, to, OUTLINE).map((t) => curve.point(t));
  return points.slice(1).flatMap((point, i) => [points[i], point]);
}

function edgeFeature(edge: Edge): Feature {
  const { curve } = new EdgeCurve(edge);
  const name = `Edge #${edge.id}, ${curve.kind}`;
  const feature = {
    name,
    locus: edgeLocus(edge),
    outline: outlineOf(edge),
    readings: [inLength('Length', lengthOf(edge))],
  };
  if (curve instanceof Line)
    return { ...feature, axis: { origin: curve.origin, direction: curve.along, isNormal: false } };
  if (!(curve instanceof Ellipse)) return feature;
  const { origin, z } = curve.frame;
  const [minor, major] = [curve.semiAxisX, curve.semiAxisY].map(Math.abs).sort((a, b) => a - b);
  const radii =
    curve.kind === 'circle' ? round(major) : [inLength('Major radius', major), inLength('Minor radius', minor)];
  const readings: Reading[] = [...radii, ...feature.readings, { label: 'Centre', kind: 'point', value: origin }];
  return { ...feature, readings, centre: origin, axis: { origin, direction: z, isNormal: false } };
}

function surfaceReadings({ surface }: Face): Reading[] {
  if (surface instanceof Torus)
    return [inLength('Tube radius', surface.minorRadius), inLength('Ring radius', Math.abs(surface.majorRadius))];
  if (surface instanceof Sphere)
    return [...round(surface.radius), { label: 'Centre', kind: 'point', value: surface.frame.origin }];
  if (!(surface instanceof Cone)) return [];
  if (surface.kind === 'cylinder') return round(surface.radius);
  return [{ label: 'Cone angle', kind: 'angle', value: degrees(2 * Math.abs(surface.semiAngle)) }];
}

function faceFeature(face: Face): Feature {
  const { id, surface } = face;
  const area = areaOf(face);
  const hasAxis = surface instanceof Plane || (surface instanceof AxisymmetricSurface && !(surface instanceof Sphere));
  return {
    name: `Face #${id}, ${surface?.kind ?? 'no surface'}`,
    locus: faceLocus(face),
    outline: edgesOf([face]).flatMap(outlineOf),
    readings: surfaceReadings(face).concat(area === undefined ? [] : { label: 'Area', kind: 'area', value: area }),
    axis: hasAxis
      ? { origin: surface.frame.origin, direction: surface.frame.z, isNormal: surface instanceof Plane }
      : undefined,
    centre: surface instanceof Sphere || surface instanceof Torus ? surface.frame.origin : undefined,
  };
}

function patchFeature(patch: Patch): Feature {
  const { area } = measureTriangles(
    patch.points.map((point) => ({ sample: { point } })),
    patch.triangles,
  );
  const readings: Reading[] = [{ label: 'Area', kind: 'area', value: area }];
  return { name: `Face #${patch.id}, triangles`, locus: patchLocus(patch), outline: patchBorder(patch), readings };
}

/** The elements with this number: those that a poly loop or a primitive implies all have the same. */
function candidates(body: Body, id: number): { feature: () => Feature; locus: Locus; edge?: Edge }[] {
  const faces = facesOf(body.shells);
  const edges = edgesOf(faces).concat(body.wires);
  const own = <Element extends { id: number }>(elements: readonly Element[]) =>
    elements.filter((each) => each.id === id);
  const corners = edges.flatMap((edge) => (edge.implied ? [] : [edge.start, edge.end]));
  return [
    ...own([...new Set(corners), ...body.points]).map(({ point }) => ({
      feature: () => pointFeature(`Vertex #${id}`, point),
      locus: pointLocus(point),
    })),
    ...own(edges).map((edge) => ({ feature: () => edgeFeature(edge), locus: edgeLocus(edge), edge })),
    ...own(faces).map((face) => ({ feature: () => faceFeature(face), locus: faceLocus(face) })),
    ...own(body.patches).map((patch) => ({ feature: () => patchFeature(patch), locus: patchLocus(patch) })),
  ];
}

/** What a click at `near` on an element of a body means, in the body's axes. Nothing if it has no such element. */
export function featureAt(body: Body, id: number, near: Vec3, snap: Snap): Feature | undefined {
  const found = candidates(body, id)
    .map((each) => ({ ...each, point: each.locus.nearest(near) }))
    .sort((a, b) => distance(a.point, near) - distance(b.point, near))
    .at(0);
  if (!found || snap === 'elements' || found.locus.samples.length === 1) return found?.feature();
  if (!found.edge) return pointFeature(`Point on face #${id}`, found.point);
  const { curve, from, to } = new EdgeCurve(found.edge);
  if (curve instanceof Ellipse) return pointFeature(`Centre of edge #${id}`, curve.frame.origin);
  const middle = curve.point((from + to) / 2);
  const isMiddle = curve instanceof Line && distance(middle, found.point) < MIDDLE_REACH * lengthOf(found.edge);
  return isMiddle ? pointFeature(`Middle of edge #${id}`, middle) : pointFeature(`Point on edge #${id}`, found.point);
}

const POWERS = { length: 1, area: 2, volume: 3, angle: 0 };

/** After a map that keeps angles. */
export function placedFeature({ name, locus, readings, outline, axis, centre }: Feature, matrix: Mat4): Feature {
  const size = Math.cbrt(Math.abs(determinant(matrix)));
  const move = (point: Vec3) => transformPoint(matrix, point);
  return {
    name,
    locus: placedLocus(locus, matrix),
    readings: readings.map((reading) =>
      typeof reading.value === 'number'
        ? ({ ...reading, value: reading.value * size ** POWERS[reading.kind as keyof typeof POWERS] } as Reading)
        : ({ ...reading, value: move(reading.value) } as Reading),
    ),
    outline: outline.map(move),
    axis: axis && { ...axis, origin: move(axis.origin), direction: normalise(transformVector(matrix, axis.direction)) },
    centre: centre && move(centre),
  };
}
