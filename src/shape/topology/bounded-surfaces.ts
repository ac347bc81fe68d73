import { Entity, Unusable, isA } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import { confine, isBounded, modulo } from '../../geometry/interval';
import type { Interval } from '../../geometry/interval';
import { FULL_TURN } from '../../geometry/tolerances/reading';
import type { Face, Loop } from '../brep';
import { compositeSegments } from '../geometry/curves';
import type { GeometryReader } from '../geometry/geometry-reader';
import { impliedLoop, rectangleFace, wholeEdge } from './implied';

/** The faces that a surface in a geometric set stands for. An endless one is a datum and gives none. */
export function surfaceFaces(id: number, reader: GeometryReader): Face[] {
  const { model } = reader;
  if (isA(model, id, 'RECTANGULAR_COMPOSITE_SURFACE')) {
    const patches = Entity.read(model, id, 'RECTANGULAR_COMPOSITE_SURFACE').refRows('segments').flat();
    return patches.flatMap((patch) => patchFaces(Entity.read(model, patch, 'SURFACE_PATCH'), reader));
  }
  const { geometry: surface, parameterScale, reversed } = reader.surface(id);
  const [u, v] = surface.ranges;
  const whole = () => rectangleFace(id, surface, [u.first, v.first], [u.last, v.last], !reversed);

  if (isA(model, id, 'RECTANGULAR_TRIMMED_SURFACE')) {
    const entity = Entity.read(model, id, 'RECTANGULAR_TRIMMED_SURFACE');
    const [us, vs] = (['u', 'v'] as const).map((name, axis) => {
      const range = surface.ranges[axis];
      const [from, to] = ([1, 2] as const).map((end) => entity.number(`${name}${end}`) * parameterScale[axis]);
      return entity.flag(`${name}sense`) ? ascending(range, from, to) : ascending(range, to, from);
    });
    return [rectangleFace(id, surface, [us[0], vs[0]], [us[1], vs[1]], !reversed)];
  }
  if (isA(model, id, 'CURVE_BOUNDED_SURFACE')) {
    const entity = Entity.read(model, id, 'CURVE_BOUNDED_SURFACE');
    const loops = entity
      .refs('boundaries')
      .map((boundary) => boundaryLoop(Entity.read(model, boundary, 'COMPOSITE_CURVE'), reader));
    if (entity.enumeration('implicitOuter') === 'T' && !loops.some((loop) => loop.outer)) {
      const [basis] = isA(model, entity.ref('basisSurface'), 'CURVE_BOUNDED_SURFACE')
        ? []
        : surfaceFaces(entity.ref('basisSurface'), reader);
      loops.push(...(basis?.loops ?? []));
    }
    return [{ id, surface, sameSense: !reversed, loops }];
  }
  return isBounded(u) && isBounded(v) ? [whole()] : [];
}

function patchFaces(patch: EntityOf<'SURFACE_PATCH'>, reader: GeometryReader): Face[] {
  const parent = patch.ref('parentSurface');
  if (isA(reader.model, parent, 'RECTANGULAR_COMPOSITE_SURFACE')) {
    throw new Unusable(parent, `the composite surface #${parent} is a patch of another`, true);
  }
  const faces = surfaceFaces(parent, reader);
  if (patch.flag('uSense') === patch.flag('vSense')) return faces;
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
  return [from, from + (length < FULL_TURN * period ? period : length)];
}

function boundaryLoop(boundary: EntityOf<'COMPOSITE_CURVE'>, reader: GeometryReader): Loop {
  const { id } = boundary;
  const edges = compositeSegments(boundary, reader).map((curve) => wholeEdge(id, curve));
  const uses = edges.map((edge, i) => ({
    id,
    edge: { ...edge, end: edges[(i + 1) % edges.length].start },
    forward: true,
  }));
  return impliedLoop(id, uses, boundary.is('OUTER_BOUNDARY_CURVE'));
}
