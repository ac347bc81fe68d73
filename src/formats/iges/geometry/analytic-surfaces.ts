import { TURN } from '../../../geometry/interval';
import { IDENTITY, frame, fromColumns, transformPoint, transformVector } from '../../../geometry/transform';
import type { Frame, Mat4 } from '../../../geometry/transform';
import { ORIGIN, Z_AXIS, dot, length, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { DEGREE } from '../../../shape/units';
import type { Entity } from '../records/entity';
import type { Parameters } from '../records/parameters';
import { mirrors, placed, planeFrame, scaling, similarity } from './matrices';
import { igesSurface } from './surface';
import type { IgesSurface } from './surface';

export const readPoint = (entity: Entity, outer: Mat4): Vec3 =>
  transformPoint(placed(entity, outer), entity.parameters().point(0));

function readDirection(entity: Entity | undefined): Vec3 | undefined {
  const direction = entity && transformVector(placed(entity, IDENTITY), entity.parameters().point(0));
  return direction && length(direction) === 0 ? entity.degenerate('has no length') : direction;
}

/** Only form 1 has a reference direction; in form 0 the same place may hold a count of associativities. */
const reference = (entity: Entity, data: Parameters) =>
  entity.form === 1 ? readDirection(data.optionalRef(123)) : undefined;

/** The factor by which the matrix enlarges a round surface. */
export function enlargement(entity: Entity, matrix: Mat4): number {
  return similarity(matrix) ?? entity.decline('is stretched unevenly or flattened by its matrix');
}

function planeIn(local: Frame, matrix: Mat4, entity: Entity): IgesSurface {
  const placement = planeFrame(matrix, local.origin, local.x, local.y);
  const [u, v] = [local.x, local.y].map((axis): Vec3 => {
    const image = transformVector(matrix, axis);
    return [dot(image, placement.x), dot(image, placement.y), 0];
  });
  return igesSurface(
    { kind: 'plane', frame: placement, source: entity.record },
    undefined,
    fromColumns(u, v, Z_AXIS, ORIGIN),
  );
}

/** Entity 108: a·x + b·y + c·z = d. */
export function plane(entity: Entity, matrix: Mat4): IgesSurface {
  const data = entity.parameters();
  const normal = data.point();
  if (length(normal) === 0) entity.degenerate('has no normal');
  return planeIn(frame(scale(normal, data.number() / dot(normal, normal)), normal), matrix, entity);
}

/** Entities 190 to 198. Their angles, as parameters too, are in degrees. */
export function analyticSurface(entity: Entity, matrix: Mat4): IgesSurface {
  const { type, record: source } = entity;
  const data = entity.parameters();
  const origin = readPoint(data.ref(116), IDENTITY);
  let axis = type === 196 ? undefined : readDirection(data.ref(123));
  const sizes = data.numbers(type === 190 ? 0 : type === 194 || type === 198 ? 2 : 1);
  if (type === 196 && entity.form === 1) axis = readDirection(data.optionalRef(123));
  const local = frame(origin, axis, reference(entity, data));
  if (type === 190) return planeIn(local, matrix, entity);

  const factor = enlargement(entity, matrix);
  const radius = sizes[0] * factor;
  const placement = frame(
    transformPoint(matrix, origin),
    transformVector(matrix, local.z),
    transformVector(matrix, local.x),
  );
  const common = { frame: placement, source };
  const round = mirrors(matrix) ? -DEGREE : DEGREE;
  if (type === 196) {
    const domain = [[0, TURN], [-TURN / 4, TURN / 4]] as const; // prettier-ignore
    return igesSurface({ kind: 'sphere', radius, ...common }, domain, scaling(round, DEGREE, 1));
  }
  if (type === 198) {
    // Its u goes round the tube, and its v clockwise round the axis.
    const toChart = fromColumns([0, DEGREE, 0], [-round, 0, 0], Z_AXIS, ORIGIN);
    const domain = [[0, TURN], [0, TURN]] as const; // prettier-ignore
    return igesSurface({ kind: 'torus', major: radius, minor: sizes[1] * factor, ...common }, domain, toChart);
  }
  const toChart = scaling(round, factor, 1);
  if (type === 192 || sizes[1] === 0) return igesSurface({ kind: 'cylinder', radius, ...common }, undefined, toChart);
  if (radius < 0 || Math.abs(sizes[1]) >= 90)
    entity.degenerate('has a negative radius, or a half angle of 90° or more');
  // The half angle of a cone in STEP is positive, so one that narrows is turned round.
  const sign = Math.sign(sizes[1]);
  const widening = frame(placement.origin, scale(placement.z, sign), placement.x);
  const cone = { kind: 'cone', radius, semiAngle: Math.abs(sizes[1]) * DEGREE, frame: widening, source } as const;
  return igesSurface(cone, undefined, scaling(sign * round, sign * factor, 1));
}
