import { Entity, isA, optional } from '../../../entities/entity';
import { Box } from '../../../geometry/box';
import { isBounded } from '../../../geometry/interval';
import type { Interval } from '../../../geometry/interval';
import { AXES, across } from '../../../geometry/surface';
import { ORIGIN, length } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Isoline, isoValues } from '../../../mesh/face/isolines';
import type { Model } from '../../../model/model';
import type { GeometryReader } from '../../../shape/geometry/geometry-reader';
import { pointsAlong, pointsRound } from '../../../shape/topology/edge-span';
import { TopologyReader } from '../../../shape/topology/topology-reader';
import { drawAxes } from './base-geometry';
import type { Sketch } from './sketch';

const POINTS = ['CARTESIAN_POINT', 'POINT_ON_CURVE', 'POINT_ON_SURFACE', 'POINT_REPLICA'];
const BARE = [...POINTS, 'DIRECTION', 'VECTOR', 'PLACEMENT', 'CURVE', 'SURFACE'];
/** A shared direction can lead to half the file. */
const MAX_VISITS = 2000;
/** How far an endless curve or surface is drawn beyond what uses it, as a share of that. */
const MARGIN = 0.25;

export const isBare = (model: Model, id: number): boolean => BARE.some((name) => isA(model, id, name));

/** The nearest instance that uses this one, directly or not, and passes the test. */
export function nearestUser(model: Model, start: number, test: (id: number) => boolean): number | undefined {
  const seen = new Set([start]);
  // Depth first, as the many users of one direction would use up the visits.
  const pending = [start];
  for (let visits = 0; visits < MAX_VISITS; visits++) {
    const id = pending.pop();
    if (id === undefined || (id !== start && test(id))) return id;
    for (const user of model.referrers(id).toReversed()) if (!seen.has(user) && seen.add(user)) pending.push(user);
  }
  return undefined;
}

/** Points of the face or edge that uses it. */
function surroundings(reader: GeometryReader, id: number): Vec3[] {
  const { model } = reader;
  const kinds = isA(model, id, 'SURFACE') ? ['FACE'] : ['FACE', 'EDGE'];
  const user = nearestUser(model, id, (each) => kinds.some((name) => isA(model, each, name)));
  if (user === undefined) return [];
  const topology = new TopologyReader(reader);
  const read = () =>
    isA(model, user, 'FACE')
      ? pointsRound(topology.faceUse(user).face, 8)
      : pointsAlong(topology.edgeUse(user).edge, 8);
  return optional(read) ?? [];
}

/** All of a range that has ends; of an endless one, the part around these values. */
function shownPart(range: Interval, values: readonly number[], reach: number): [number, number] {
  if (isBounded(range)) return [range.first, range.last];
  const low = values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : 0;
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const margin = MARGIN * (high - low) || reach;
  return [Math.max(range.first, low - margin), Math.min(range.last, high + margin)];
}

/** A direction has no place: it is drawn from the placement or line that uses it. */
function footOf(reader: GeometryReader, id: number): Vec3 | undefined {
  const { model } = reader;
  const user = nearestUser(model, id, (each) => isA(model, each, 'PLACEMENT') || isA(model, each, 'LINE'));
  if (user === undefined) return undefined;
  const foot = () =>
    isA(model, user, 'LINE')
      ? Entity.read(model, user, 'LINE').ref('pnt')
      : Entity.read(model, user, 'PLACEMENT').ref('location');
  return optional(() => reader.point(foot()));
}

function drawSurface(sketch: Sketch, reader: GeometryReader, id: number, near: readonly Vec3[], size: number): void {
  const surface = reader.surface(id).geometry;
  const places = near.map((point) => surface.project(point));
  const parts = AXES.map((axis) =>
    shownPart(
      surface.ranges[axis],
      places.map((uv) => uv[axis]),
      size,
    ),
  );
  for (const axis of AXES) {
    const { period } = surface.ranges[axis];
    for (const value of [...isoValues(...parts[axis], period), ...(period ? [] : parts[axis])])
      sketch.curve(new Isoline(surface, axis, value, ...parts[across(axis)]));
  }
}

/** A point, direction, placement, curve or surface itself. Throws `Unusable` if it cannot be read. */
export function drawBareGeometry(sketch: Sketch, reader: GeometryReader, id: number, size: number): void {
  const is = (name: string) => isA(reader.model, id, name);
  if (POINTS.some(is)) return void sketch.points.push(reader.point(id));
  if (is('PLACEMENT')) {
    drawAxes(sketch, reader, id, size).forEach((at, k) => sketch.captions.push({ at, text: 'zxy'[k] }));
    return;
  }
  const near = surroundings(reader, id);
  if (is('SURFACE')) return drawSurface(sketch, reader, id, near, size);
  if (is('CURVE')) {
    const curve = reader.curve(id).geometry;
    const reach = curve.kind === 'line' ? size / length(curve.derivative(0)) : 1;
    return sketch.curve(
      curve,
      ...shownPart(
        curve.range,
        near.map((point) => curve.project(point)),
        reach,
      ),
    );
  }
  const direction = is('VECTOR') ? reader.vector(id) : reader.direction(id, id);
  const foot = footOf(reader, id) ?? (near.length > 0 ? Box.around(near).centre : ORIGIN);
  sketch.points.push(foot);
  if (direction) sketch.arrow(foot, direction, size);
}
