import { Entity, Unusable, isA } from '../../entities/entity';
import { confine, isBounded, modulo } from '../../geometry/interval';
import type { Interval } from '../../geometry/interval';
import type { Face, Loop } from '../brep';
import { compositeSegments } from '../geometry/curves';
import type { GeometryReader } from '../geometry/geometry-reader';
import { impliedLoop, rectangleFace, wholeEdge } from './implied';

/** The faces that a surface in a geometric set stands for. An endless one is a datum and gives none. */
export function surfaceFaces(id: number, reader: GeometryReader): Face[] {
  const { model } = reader;
  if (isA(model, id, 'RECTANGULAR_COMPOSITE_SURFACE')) {
    const patches = Entity.read(model, id, 'RECTANGULAR_COMPOSITE_SURFACE').refRows(1).flat();
    return patches.flatMap((patch) => patchFaces(Entity.read(model, patch, 'SURFACE_PATCH'), reader));
  }
  const { geometry: surface, parameterScale, reversed } = reader.surface(id);
  const [u, v] = surface.ranges;
  const whole = () => rectangleFace(id, surface, [u.first, v.first], [u.last, v.last], !reversed);

  if (isA(model, id, 'RECTANGULAR_TRIMMED_SURFACE')) {
    const entity = Entity.read(model, id, 'RECTANGULAR_TRIMMED_SURFACE');
    const [us, vs] = surface.ranges.map((range, axis) => {
      const [from, to] = [2, 3].map((index) => entity.number(index + 2 * axis) * parameterScale[axis]);
      return entity.flag(6 + axis) ? ascending(range, from, to) : ascending(range, to, from);
    });
    return [rectangleFace(id, surface, [us[0], vs[0]], [us[1], vs[1]], !reversed)];
  }
  if (isA(model, id, 'CURVE_BOUNDED_SURFACE')) {
    const entity = Entity.read(model, id, 'CURVE_BOUNDED_SURFACE');
    const loops = entity
      .refs(2)
      .map((boundary) => boundaryLoop(Entity.read(model, boundary, 'COMPOSITE_CURVE'), reader));
    if (entity.enumeration(3) === 'T' && !loops.some((loop) => loop.outer)) {
      const [basis] = isA(model, entity.ref(1), 'CURVE_BOUNDED_SURFACE') ? [] : surfaceFaces(entity.ref(1), reader);
      loops.push(...(basis?.loops ?? []));
    }
    return [{ id, surface, sameSense: !reversed, loops }];
  }
  return isBounded(u) && isBounded(v) ? [whole()] : [];
}

function patchFaces(patch: Entity, reader: GeometryReader): Face[] {
  const parent = patch.ref(0);
  if (isA(reader.model, parent, 'RECTANGULAR_COMPOSITE_SURFACE')) {
    throw new Unusable(parent, `the composite surface #${parent} is a patch of another`, true);
  }
  const faces = surfaceFaces(parent, reader);
  if (patch.flag(3) === patch.flag(4)) return faces;
  return faces.map((face) => ({
    ...face,
    sameSense: !face.sameSense,
    loops: face.loops.map((loop) => ({ ...loop, orientation: !loop.orientation })),
  }));
}

function ascending(range: Interval, from: number, to: number): [number, number] {
  const { period } = range;
  if (!period) return [confine(Math.min(from, to), range), confine(Math.max(from, to), range)];
  const length = modulo(to - from, period);
  return [from, from + (length < 1e-7 * period ? period : length)];
}

function boundaryLoop(boundary: Entity, reader: GeometryReader): Loop {
  const { id } = boundary;
  const edges = compositeSegments(boundary, reader).map((curve) => wholeEdge(id, curve));
  const uses = edges.map((edge, i) => ({
    id,
    edge: { ...edge, end: edges[(i + 1) % edges.length].start },
    forward: true,
  }));
  return impliedLoop(id, uses, boundary.is('OUTER_BOUNDARY_CURVE'));
}
