import { LIMITS } from '../../base/limits';
import { Unusable } from '../../entities/entity';
import type { Entity, EntityOf } from '../../entities/entity';
import { Knots } from '../../geometry/knots';
import { SplineCurve } from '../../geometry/spline-curve';
import { SplineSurface } from '../../geometry/spline-surface';
import type { GeometryReader } from './geometry-reader';

/** Knot values and their multiplicities. */
type KnotList = readonly [readonly number[], readonly number[]];
type Malformed = (problem: string) => void;

/** A basis, and for each of its functions the control point of the file that it weighs, unless that is its own. */
interface Basis {
  readonly knots: Knots;
  readonly order: readonly number[] | undefined;
}

function malformedIn(entity: Entity, reader: GeometryReader): Malformed {
  return (problem) => reader.note('malformed-spline', `Spline #${entity.id} ${problem}.`, entity.id);
}

function refuse(entity: Entity, reader: GeometryReader, problem: string): never {
  malformedIn(entity, reader)(problem);
  throw new Unusable(entity.id, `spline #${entity.id} ${problem}`);
}

/** The knots that the standard gives the forms which state none. */
function impliedKnots(entity: Entity, suffix: string, degree: number, count: number): KnotList {
  const sequence = (length: number, first: number) => Array.from({ length }, (_, i) => first + i);
  const clamped = (spans: number, inner: number): KnotList => {
    const values = sequence(spans + 1, 0);
    return [values, values.map((i) => (i === 0 || i === spans ? degree + 1 : inner))];
  };
  if (entity.is(`UNIFORM_${suffix}`))
    return [sequence(count + degree + 1, -degree), new Array(count + degree + 1).fill(1)];
  if (entity.is(`BEZIER_${suffix}`)) return clamped(Math.ceil((count - 1) / degree), degree);
  return clamped(count - degree, 1);
}

function basis(entity: Entity, reader: GeometryReader, degree: number, count: number, list: () => KnotList): Basis {
  if (!Number.isInteger(degree) || degree < 1) refuse(entity, reader, `has the degree ${degree}`);
  if (degree > LIMITS.splineDegree)
    throw new Unusable(entity.id, `spline #${entity.id} has a degree above ${LIMITS.splineDegree}`, true);
  if (count < 2) refuse(entity, reader, 'has fewer than two control points');
  const [values, multiplicities] = list();
  const total = multiplicities.reduce((sum, times) => sum + times, 0);
  if (
    values.length !== multiplicities.length ||
    multiplicities.some((times) => !Number.isInteger(times) || times < 1)
  ) {
    refuse(entity, reader, 'has multiplicities that do not match its knots');
  }
  if (values.some((value, i) => i > 0 && value < values[i - 1])) refuse(entity, reader, 'has knots that decrease');

  const mismatch = () =>
    `has ${total} knots where degree ${degree} and ${count} control points need ${count + degree + 1}`;
  const ends = multiplicities[0];
  const periodic =
    total !== count + degree + 1 && ends === multiplicities.at(-1) && total - ends === count && ends <= degree;
  if (total !== count + degree + 1 && !periodic) refuse(entity, reader, mismatch());
  let knots: number[] = [];
  for (let i = 0; i < values.length; i++) for (let k = 0; k < multiplicities[i]; k++) knots.push(values[i]);
  let order;
  if (periodic) {
    // One period of knots, as kernels store a periodic spline: unroll it.
    malformedIn(entity, reader)(`${mismatch()}; it is read as periodic`);
    const period = knots[total - 1] - knots[0];
    const extra = degree + 1 - ends;
    const cycle = knots;
    knots = Array.from({ length: total + 2 * extra }, (_, i) => {
      const turns = Math.floor((i - extra) / count);
      return cycle[i - extra - turns * count] + turns * period;
    });
    order = Array.from({ length: knots.length - degree - 1 }, (_, i) => i % count);
  }
  const result = new Knots(degree, knots);
  if (!(result.last > result.first)) refuse(entity, reader, 'has no range of parameters');
  return { knots: result, order };
}

function checkWeights(entity: Entity, reader: GeometryReader, weights: readonly number[] | undefined, count: number) {
  if (weights && weights.length !== count)
    refuse(entity, reader, `has ${weights.length} weights for ${count} control points`);
  if (weights?.some((weight) => weight <= 0)) malformedIn(entity, reader)('has a weight that is not positive');
}

export function splineCurve(entity: EntityOf<'B_SPLINE_CURVE'>, reader: GeometryReader): SplineCurve {
  const degree = entity.number('degree');
  const points = reader.points(entity.refs('controlPointsList'));
  const weights = entity.own('RATIONAL_B_SPLINE_CURVE')?.numbers('weightsData');
  checkWeights(entity, reader, weights, points.length);
  const stated = entity.as('B_SPLINE_CURVE_WITH_KNOTS');
  const { knots, order } = basis(entity, reader, degree, points.length, () =>
    entity.is('B_SPLINE_CURVE_WITH_KNOTS')
      ? [stated.numbers('knots'), stated.numbers('knotMultiplicities')]
      : impliedKnots(entity, 'CURVE', degree, points.length),
  );
  return new SplineCurve(knots, inOrder(points, order), weights && inOrder(weights, order));
}

const inOrder = <Item>(items: readonly Item[], order: Basis['order']) => (order ? order.map((i) => items[i]) : items);

/** `flat` is many times slower. */
function joined(rows: readonly number[][]): number[] {
  const all = [];
  for (let row = 0; row < rows.length; row++) for (let i = 0; i < rows[row].length; i++) all.push(rows[row][i]);
  return all;
}

export function splineSurface(entity: EntityOf<'B_SPLINE_SURFACE'>, reader: GeometryReader): SplineSurface {
  const rows = entity.refRows('controlPointsList');
  const counts = [rows.length, rows[0]?.length ?? 0];
  if (rows.some((row) => row.length !== counts[1]))
    refuse(entity, reader, 'has rows of control points of different lengths');
  const points = reader.points(joined(rows));
  const rational = entity.own('RATIONAL_B_SPLINE_SURFACE');
  const weights = rational && joined(rational.numberRows('weightsData'));
  checkWeights(entity, reader, weights, points.length);
  const stated = entity.as('B_SPLINE_SURFACE_WITH_KNOTS');
  const [u, v] = (['u', 'v'] as const).map((name, axis) => {
    const count = counts[axis];
    const degree = entity.number(`${name}Degree`);
    return basis(entity, reader, degree, count, () =>
      entity.is('B_SPLINE_SURFACE_WITH_KNOTS')
        ? [stated.numbers(`${name}Knots`), stated.numbers(`${name}Multiplicities`)]
        : impliedKnots(entity, 'SURFACE', degree, count),
    );
  });
  const indexes = ({ order }: Basis, count: number) => order ?? Array.from({ length: count }, (_, i) => i);
  const order =
    (u.order ?? v.order) &&
    indexes(u, counts[0]).flatMap((row) => indexes(v, counts[1]).map((column) => row * counts[1] + column));
  return new SplineSurface([u.knots, v.knots], inOrder(points, order), weights && inOrder(weights, order));
}
