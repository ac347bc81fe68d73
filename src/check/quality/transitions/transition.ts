import { figure } from '../../../base/wording';
import type { EntityName } from '../../../entities/attributes';
import { Entity, idsOf, isA, optional } from '../../../entities/entity';
import type { EntityOf } from '../../../entities/entity';
import type { Curve } from '../../../geometry/curve';
import { CURVATURE_JUMP, NEAR_TANGENT } from '../../../geometry/tolerances';
import { CURVATURE_STEP, NO_CURVATURE } from '../../../geometry/tolerances/checks';
import { angleBetween, distance, length, normalise, scale, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Ref } from '../../../part21/value';
import type { Value } from '../../../part21/value';
import { GeometryReader } from '../../../shape/geometry/geometry-reader';
import type { Code } from '../../finding';
import { stepwiseCheck } from '../../shape-check';
import type { BodyCheck } from '../../shape-check';
import { degrees } from '../edge-curve';
import { summarise } from '../threshold-check';
import type { Measurement } from '../threshold-check';

/** The geometry on one side of a joint. */
export interface JointSide {
  readonly point: Vec3;
  /** The tangent of a curve, the normal of a surface. */
  readonly direction: Vec3;
  /** The curvature across the joint, in 1/mm, towards its centre. */
  readonly bend: Vec3;
}

/** What each transition code promises, from the least. */
const PROMISES = ['CONTINUOUS', 'CONT_SAME_GRADIENT', 'CONT_SAME_GRADIENT_SAME_CURVATURE'];

/** The curve at the end `at` of a stretch whose other end is `far`. The direction points into the stretch. */
export function jointSideOf(curve: Curve, at: number, far: number): JointSide {
  const [near, further] = [1, 2].map((steps) => at + steps * CURVATURE_STEP * (far - at));
  const [direction, next] = [near, further].map((t) => scale(normalise(curve.derivative(t)), Math.sign(far - at)));
  const bend = scale(subtract(next, direction), 1 / distance(curve.point(near), curve.point(further)));
  return { point: curve.point(at), direction, bend };
}

/** How a joint falls short of its code. Geometry that is smoother than it says misleads nobody. */
export function brokenPromise(
  code: string | undefined,
  ids: readonly number[],
  a: JointSide,
  b: JointSide,
  limit: number,
): Measurement[] {
  const bends = Math.max(length(a.bend), length(b.bend), NO_CURVATURE);
  const tests = [
    { what: 'leave a gap of', measured: distance(a.point, b.point), limit, unit: 'mm' },
    { what: 'meet at', measured: degrees(angleBetween(a.direction, b.direction)), limit: NEAR_TANGENT.to, unit: '°' },
    {
      what: 'differ in curvature by',
      measured: (100 * distance(a.bend, b.bend)) / bends,
      limit: 100 * CURVATURE_JUMP,
      unit: '%',
    },
  ];
  const failed = tests.slice(0, PROMISES.indexOf(code ?? '') + 1).find((test) => test.measured > test.limit);
  if (!failed) return [];
  const { what, ...details } = failed;
  const amount = `${figure(failed.measured)}${failed.unit === 'mm' ? ' ' : ''}${failed.unit}`;
  const partner = ids[0] === ids[1] ? 'its own start' : `#${ids[1]}`;
  const text = `#${ids[0]} says that it joins ${partner} as .${code}., but the two ${what} ${amount}`;
  return [{ ...details, text, instances: [...new Set(ids)], point: a.point }];
}

const refsIn = (value: Value): number[] =>
  value instanceof Ref ? [value.id] : Array.isArray(value) ? value.flatMap(refsIn) : [];

/** A check of the joints of each `type` that a body is made from. The B-rep has lost their codes, so it reads the file. */
export function transitionCheck<Name extends EntityName>(
  code: Code,
  type: Name,
  inspect: (entity: EntityOf<Name>, reader: GeometryReader, limit: number) => Measurement[],
): BodyCheck {
  return stepwiseCheck({
    task: 'Checking transitions',
    level: 3,
    codes: [code],
    itemsIn: ({ model, shapes }) => (idsOf(model, type).length > 0 ? shapes.items : []),
    *inspect(body, { model, item, report, limit }) {
      // Reading the body has noted the flaws already.
      const reader = new GeometryReader(model, item.units, () => undefined);
      const measurements: Measurement[][] = [];
      const reached = new Set([item.id]);
      for (const id of reached) {
        yield 0;
        // Below a pcurve, lengths are parameters.
        if (isA(model, id, 'CARTESIAN_POINT') || isA(model, id, 'PCURVE')) continue;
        for (const { values } of model.get(id)?.records ?? [])
          for (const next of values.flatMap(refsIn)) reached.add(next);
        if (isA(model, id, type))
          measurements.push(optional(() => inspect(Entity.read(model, id, type), reader, limit)) ?? []);
      }
      summarise(code, body, measurements.flat()).forEach(report);
    },
  });
}
