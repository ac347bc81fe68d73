// Directions that the surroundings of a placement suggest for it.
import { Entity, isA, optional } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import { Ellipse, Line } from '../../geometry/elementary-curves';
import { AxisymmetricSurface, Plane } from '../../geometry/elementary-surfaces';
import { SAME_AXIS } from '../../geometry/tolerances/definitions';
import { NO_OFFSET } from '../../geometry/tolerances/repair';
import type { Frame } from '../../geometry/transform';
import { addScaled, cross, heightAlong, length, normalise, polygonNormal, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Ref } from '../../part21/value';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { pointsRound, spanOf } from '../../shape/topology/edge-span';
import type { Evidence } from './evidence';
import { usersOf } from './parameters';

/** Each is tried with both signs. */
const MOST_AXES = 6;
const MOST_CLUES = 4;

/** The edges of these faces that lie on a curve, or on a surface. */
function edgesOn({ model }: Evidence, faces: readonly Face[], user: number): Edge[] {
  if (!isA(model, user, 'CURVE')) {
    const own = usersOf(model, user, 'FACE_SURFACE');
    return edgesOf(faces.filter(({ id }) => own.includes(id)));
  }
  const curves = [user, ...usersOf(model, user, 'CURVE')];
  const ids = new Set(curves.flatMap((curve) => usersOf(model, curve, 'EDGE_CURVE')));
  return edgesOf(faces).filter(({ id }) => ids.has(id));
}

/** The axes and normals of what lies around, each line of direction once. */
export function axesNear(evidence: Evidence, faces: readonly Face[], users: readonly number[], origin: Vec3): Vec3[] {
  const edges = users.flatMap((user) => edgesOn(evidence, faces, user));
  const isFlat = users.some((user) => isA(evidence.model, user, 'PLANE'));
  const all = [
    ...faces.flatMap(({ surface }) =>
      surface instanceof Plane || surface instanceof AxisymmetricSurface ? [surface.frame.z] : [],
    ),
    ...edges.flatMap(({ curve }) => (curve instanceof Ellipse ? [curve.frame.z] : [])),
    ...(isFlat ? faces.map((face) => polygonNormal(pointsRound(face, 4))) : []),
    ...edges.map(({ curve, start, end }) =>
      curve instanceof Line ? curve.along : cross(subtract(start.point, origin), subtract(end.point, origin)),
    ),
  ].filter((axis) => length(axis) > NO_OFFSET);
  const axes: Vec3[] = [];
  for (const axis of all.map(normalise))
    if (axes.length < MOST_AXES && axes.every((other) => length(cross(axis, other)) > SAME_AXIS)) axes.push(axis);
  return axes;
}

/** Nothing for a point on the axis. */
function angleOf({ origin, x, y }: Frame, point: Vec3): number {
  const [across, up] = [heightAlong(point, origin, x), heightAlong(point, origin, y)];
  return Math.hypot(across, up) > NO_OFFSET ? Math.atan2(up, across) : NaN;
}

/** The pcurves of an edge as curves in space, with the surface of each. */
function liftedOf(evidence: Evidence, edge: Edge): { surface: number; lifted: Curve }[] {
  const { model } = evidence;
  const ids = optional(() =>
    Entity.read(model, edge.id, 'EDGE_CURVE').follow('edgeGeometry', 'SURFACE_CURVE').someRefs('associatedGeometry'),
  );
  return (ids ?? []).flatMap(
    (id) =>
      optional(() => ({
        surface: Entity.read(model, id, 'PCURVE').ref('basisSurface'),
        lifted: evidence.reader().curve(id).geometry,
      })) ?? [],
  );
}

/** The turns that take the pcurves of a surface onto their edges. */
function turnsByPcurves(evidence: Evidence, axes: Frame, edges: readonly Edge[], surface: number): number[] {
  return edges.slice(0, MOST_CLUES).flatMap((edge) => {
    const { curve, start, end } = edge;
    const { lifted } = liftedOf(evidence, edge).find((each) => each.surface === surface) ?? {};
    if (!curve || !lifted) return [];
    // Mostly the two curves have the same parameter; if not, they at least end together.
    const [first, last] = spanOf(edge, curve);
    const middle = (first + last) / 2;
    const ends = Number.isFinite(lifted.range.first) ? [start, end] : [];
    return [
      angleOf(axes, curve.point(middle)) - angleOf(axes, lifted.point(middle)),
      ...ends.map(({ point }) => angleOf(axes, point) - angleOf(axes, lifted.point(lifted.range.first))),
    ];
  });
}

/** Where a trim has a point and a value, the one says where the other is. */
function turnsByTrims(evidence: Evidence, axes: Frame, circle: number): number[] {
  const { model, units } = evidence;
  return usersOf(model, circle, 'TRIMMED_CURVE').flatMap((id) => {
    const trimmed = Entity.read(model, id, 'TRIMMED_CURVE');
    const point = trimmed.list('trim1').find((each) => each instanceof Ref);
    const value = trimmed.list('trim1').find((each) => !(each instanceof Ref));
    if (!point || value === undefined) return [];
    return angleOf(axes, evidence.reader().point(point.id)) - trimmed.toNumber(value, 'trim1') * units.angle;
  });
}

/** A vertex of an ellipse lies at one of two angles from its first axis, by how far it is from the centre. */
function turnsOfEllipse(evidence: Evidence, axes: Frame, ellipse: number, { start }: Edge): number[] {
  const entity = Entity.read(evidence.model, ellipse, 'ELLIPSE');
  const [a, b] = (['semiAxis1', 'semiAxis2'] as const).map((key) => evidence.reader().size(entity, key));
  const squared = Math.min(
    1,
    Math.max(0, (length(subtract(start.point, axes.origin)) ** 2 - b * b) / (a * a - b * b || 1)),
  );
  const local = Math.atan2(b * Math.sqrt(1 - squared), a * Math.sqrt(squared));
  return [local, -local].map((each) => angleOf(axes, start.point) - each);
}

/**
 * Reference directions for a curve or surface with these axes, the likeliest first. `trimmed` are those that a trim
 * gives, and so need no other proof. The model must have the placement with the same axes.
 */
export function referencesFor(
  evidence: Evidence,
  faces: readonly Face[],
  user: number,
  axes: Frame,
): { trimmed: Vec3[]; others: Vec3[] } {
  const { model } = evidence;
  const edges = edgesOn(evidence, faces, user);
  const uses = faces.flatMap(({ loops }) =>
    loops.flatMap((loop) =>
      loop.uses.filter((use) => loop.uses.some((other) => other !== use && other.edge === use.edge)),
    ),
  );
  const seams = edges.filter((edge) => uses.some((use) => use.edge.id === edge.id));
  const atZero = [...seams, ...edges.filter(({ start, end }) => start.id === end.id)].flatMap(({ start, end }) => [
    start,
    end,
  ]);
  const begins = isA(model, user, 'PLANE') ? [] : atZero.map(({ point }) => angleOf(axes, point));
  let turns;
  if (isA(model, user, 'ELLIPSE')) {
    const towards = axesNear(evidence, faces, [], axes.origin).map((axis) =>
      angleOf(axes, addScaled(axes.origin, axis, 1)),
    );
    turns = [...towards, ...edges.slice(0, 1).flatMap((edge) => turnsOfEllipse(evidence, axes, user, edge))];
  } else if (isA(model, user, 'CURVE')) {
    const alongPcurves = edges
      .slice(0, 1)
      .flatMap((edge) => liftedOf(evidence, edge))
      .map(({ lifted }) => {
        const t = Number.isFinite(lifted.range.first) ? lifted.range.first : 0;
        return angleOf(axes, lifted.point(t)) - t;
      });
    turns = [...begins, ...alongPcurves];
  } else turns = [...turnsByPcurves(evidence, axes, edges, user), ...begins];
  const directions = (angles: readonly number[]) =>
    angles
      .filter(
        (turn, i) => Number.isFinite(turn) && angles.findIndex((other) => Math.abs(other - turn) < SAME_AXIS) === i,
      )
      .slice(0, 2 * MOST_CLUES)
      .map((turn) => addScaled(scale(axes.x, Math.cos(turn)), axes.y, Math.sin(turn)));
  return {
    trimmed: directions(isA(model, user, 'CIRCLE') ? turnsByTrims(evidence, axes, user) : []),
    others: directions(turns),
  };
}
