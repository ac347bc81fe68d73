import { EdgeCurve } from '../../../check/quality/edge-curve';
import type { EntityName } from '../../../entities/attributes';
import { Entity, isA, optional } from '../../../entities/entity';
import { Box } from '../../../geometry/box';
import { addScaled, cross, distance, length, normalise, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Boundaries } from '../../../mesh/edges/boundaries';
import { isolinesOf } from '../../../mesh/face/isolines';
import { DEFAULT_QUALITY, toleranceFor } from '../../../mesh/quality';
import { forEachReference } from '../../../part21/value';
import type { Edge, Face, Loop } from '../../../shape/brep';
import type { GeometryReader } from '../../../shape/geometry/geometry-reader';
import { pointsAlong, pointsRound } from '../../../shape/topology/edge-span';
import { TopologyReader } from '../../../shape/topology/topology-reader';
import type { Sketch } from './sketch';

/** Of the size of a face or an edge. */
const ARROW_SHARE = 0.25;
const MOST_CONTROL_POINTS = 20_000;

/** Three arrows; the third axis is the longest and the second the shortest. Returns their tips. */
export function drawAxes(sketch: Sketch, reader: GeometryReader, id: number, size: number): Vec3[] {
  const { origin, x, y, z } = reader.placement(id);
  sketch.points.push(origin);
  const axes = isA(reader.model, id, 'AXIS1_PLACEMENT') ? [z] : [z, x, y];
  return axes.map((axis, k) => sketch.arrow(origin, axis, size * [1, 0.7, 0.5][k], size / 7));
}

function drawNet(sketch: Sketch, reader: GeometryReader, ids: readonly (readonly number[])[]): void {
  if (sketch.points.length + ids.flat().length > MOST_CONTROL_POINTS) return;
  const rows = ids.map((row) => reader.points(row));
  for (const row of rows) sketch.polyline(row);
  rows.at(0)?.forEach((_, k) => sketch.polyline(rows.flatMap((row) => row.slice(k, k + 1))));
  for (const point of rows.flat()) sketch.points.push(point);
}

/** What a curve or a surface is defined by, and in turn what those that it is made from are. */
function drawDefinition(sketch: Sketch, reader: GeometryReader, start: number, size: number): void {
  const { model } = reader;
  const ids = new Set([start]);
  for (const id of ids) {
    const as = <Name extends EntityName>(name: Name) =>
      isA(model, id, name) ? Entity.read(model, id, name) : undefined;
    const [net, polygon, line, onSurface] = [
      as('B_SPLINE_SURFACE'),
      as('B_SPLINE_CURVE'),
      as('LINE'),
      as('SURFACE_CURVE'),
    ];
    if (net) drawNet(sketch, reader, net.refRows('controlPointsList'));
    else if (polygon) drawNet(sketch, reader, [polygon.refs('controlPointsList')]);
    else if (onSurface) ids.add(onSurface.ref('curve3d'));
    else if (line) {
      const origin = reader.point(line.ref('pnt'));
      sketch.points.push(origin);
      sketch.arrow(origin, reader.vector(line.ref('dir')), size);
    } else if (isA(model, id, 'PLACEMENT')) drawAxes(sketch, reader, id, size);
    else if (['CURVE', 'SURFACE', 'COMPOSITE_CURVE_SEGMENT'].some((name) => isA(model, id, name)))
      for (const { values } of model.get(id)?.records ?? []) forEachReference(values, (next) => ids.add(next));
  }
}

function normalAt({ surface, sameSense }: Face, point: Vec3): Vec3 | undefined {
  return surface && scale(surface.normal(...surface.project(point)), sameSense ? 1 : -1);
}

/** An arrow at the middle of an edge. On a face it lies to the left, where the face should be. */
function drawDirection(sketch: Sketch, edge: Edge, forward: boolean, size: number, face?: Face): void {
  const { curve, from, to, backwards } = new EdgeCurve(edge);
  const middle = curve.point((from + to) / 2);
  const tangent = normalise(scale(curve.derivative((from + to) / 2), forward === backwards ? -1 : 1));
  const reach = Math.min(size / 2, Box.around(pointsAlong(edge, 4)).diagonal / 3);
  if (!(reach > 0 && length(tangent) > 0)) return;
  const normal = face && normalAt(face, middle);
  const beside = normal ? addScaled(middle, cross(normal, tangent), reach / 4) : middle;
  sketch.arrow(addScaled(beside, tangent, -reach / 2), tangent, reach, reach / 2.5);
}

function drawLoop(sketch: Sketch, { uses, orientation }: Loop, size: number, face: Face): void {
  for (const { edge, forward } of uses) drawDirection(sketch, edge, forward === orientation, size, face);
}

/** A point that lies on the face, away from its border and holes. */
function pointInside(face: Face, size: number): Vec3 | undefined {
  const boundaries = new Boundaries([face], toleranceFor(DEFAULT_QUALITY, size));
  const middles = isolinesOf(face, boundaries).map((line) => line.point((line.range.first + line.range.last) / 2));
  const border = pointsRound(face, 6);
  const room = (point: Vec3) => border.reduce((least, other) => Math.min(least, distance(point, other)), size);
  return (
    middles.reduce<Vec3 | undefined>((best, each) => (best && room(best) >= room(each) ? best : each), undefined) ??
    border.at(0)
  );
}

function drawFace(sketch: Sketch, reader: GeometryReader, face: Face, reversed: boolean, fallback: number): void {
  const size = ARROW_SHARE * Box.around(pointsRound(face, 4)).diagonal || fallback;
  for (const loop of face.loops) drawLoop(sketch, loop, size, face);
  const point = pointInside(face, size / ARROW_SHARE);
  const normal = point && normalAt(face, point);
  if (normal) sketch.arrow(point, scale(normal, reversed ? -1 : 1), size);
  if (face.surfaceId !== undefined) drawDefinition(sketch, reader, face.surfaceId, 0.6 * size);
}

/** The directions in a loop, or in a bound, which may turn them round. */
function drawBound(sketch: Sketch, topology: TopologyReader, id: number, size: number): void {
  const { model } = topology;
  const bound = isA(model, id, 'FACE_BOUND') ? Entity.read(model, id, 'FACE_BOUND') : undefined;
  const loop = Entity.read(model, bound?.ref('bound') ?? id, 'EDGE_LOOP');
  for (const { edge, forward } of loop.refs('edgeList').map((use) => topology.edgeUse(use)))
    drawDirection(sketch, edge, forward === (bound?.flag('orientation') ?? true), size);
}

/** The base geometry of an instance. `size` is for arrows that have no face or edge to go by. */
export function drawBaseGeometry(sketch: Sketch, reader: GeometryReader, id: number, size: number): void {
  const { model } = reader;
  const topology = new TopologyReader(reader);
  const isLoop = ['FACE_BOUND', 'EDGE_LOOP'].some((name) => isA(model, id, name));
  optional(() => {
    if (isA(model, id, 'FACE')) {
      const { face, reversed } = topology.faceUse(id);
      drawFace(sketch, reader, face, reversed, size);
    } else if (isA(model, id, 'EDGE')) {
      const { edge, forward } = topology.edgeUse(id);
      const own = ARROW_SHARE * Box.around(pointsAlong(edge, 4)).diagonal || size;
      drawDirection(sketch, edge, forward, 2 * own);
      drawDefinition(sketch, reader, Entity.read(model, edge.id, 'EDGE_CURVE').ref('edgeGeometry'), own);
    } else if (isLoop) drawBound(sketch, topology, id, size);
    else if (!isA(model, id, 'PLACEMENT')) drawDefinition(sketch, reader, id, size);
  });
}
