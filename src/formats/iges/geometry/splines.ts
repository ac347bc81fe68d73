import { LIMITS, spelled } from '../../../base/limits';
import { UNUSABLE_RECORD } from '../../../check/translation';
import { clamp } from '../../../geometry/interval';
import { GAP_LIMIT } from '../../../geometry/tolerances';
import { AT_RANGE_END, KNOT_NOISE } from '../../../geometry/tolerances/translation';
import { transformPoint, transformVector } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import { scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { wholeSpline } from '../../../writer/forms';
import type { Arc, SplineSurfaceForm } from '../../../writer/forms';
import { powerCurve, powerSurface } from '../../foreign/power-basis';
import type { Context } from '../context';
import type { Entity } from '../records/entity';
import type { Parameters } from '../records/parameters';

export type Range = readonly [number, number];

/** A spline surface and the part of it that is meant, along u and along v. */
export interface SplinePatch {
  readonly form: SplineSurfaceForm;
  readonly domain: readonly [Range, Range];
}

function checkSize(entity: Entity, degrees: readonly number[], points: number): void {
  if (degrees.some((degree) => degree > LIMITS.splineDegree))
    entity.decline(`has a degree above ${LIMITS.splineDegree}`);
  if (points > LIMITS.controlPoints) entity.decline(`has more than ${spelled(LIMITS.controlPoints)} control points`);
}

/** Knots that rounding has put out of order are made equal. */
function readKnots(data: Parameters, points: number, degree: number): number[] {
  const knots = data.numbers(points + degree + 1);
  const noise = KNOT_NOISE * (knots[knots.length - 1] - knots[0]);
  for (let i = 1; i < knots.length; i++)
    if (Math.abs(knots[i] - knots[i - 1]) < noise && knots[i] < knots[i - 1]) knots[i] = knots[i - 1];
  return knots;
}

/** A spline that says it is polynomial may have any weights, zeros included. */
function readWeights(data: Parameters, count: number, polynomial: boolean): number[] | undefined {
  const weights = data.numbers(count);
  return weights.every((weight) => weight === weights[0]) && (polynomial || weights[0] !== 0) ? undefined : weights;
}

/** The stated part of the knots' range; all of it if none is stated. An end that is rounded off is the knot's. */
function readRange(data: Parameters, knots: readonly number[], degree: number): Range {
  const whole: Range = [knots[degree], knots[knots.length - degree - 1]];
  const [from, to] = whole.map((end) => {
    const stated = clamp(data.number(end), ...whole);
    return Math.abs(stated - end) < AT_RANGE_END * (whole[1] - whole[0]) ? end : stated;
  });
  return from < to ? [from, to] : whole;
}

export function bSplineCurve(entity: Entity, matrix: Mat4): Arc {
  const data = entity.parameters();
  const count = data.count(4) + 1;
  const degree = data.count();
  checkSize(entity, [degree], count);
  const polynomial = data.numbers(4)[2] === 1;
  const knots = readKnots(data, count, degree);
  const weights = readWeights(data, count, polynomial);
  const points = data.list(count, () => transformPoint(matrix, data.point()));
  const [from, to] = readRange(data, knots, degree);
  return { curve: { kind: 'spline', degree, knots, points, weights, source: entity.record }, from, to };
}

export function bSplineSurface(entity: Entity, matrix: Mat4): SplinePatch {
  const data = entity.parameters();
  const [rows, columns] = [data.count() + 1, data.count() + 1];
  const degrees = [data.count(), data.count()] as const;
  data.need(4 * rows * columns);
  checkSize(entity, degrees, rows * columns);
  const polynomial = data.numbers(5)[2] === 1;
  const knots = [readKnots(data, rows, degrees[0]), readKnots(data, columns, degrees[1])] as const;
  // IGES runs through u fastest.
  const transposed = <Item>(net: Item[]) => net.map((_, i) => net[(i % columns) * rows + Math.floor(i / columns)]);
  const weights = readWeights(data, rows * columns, polynomial);
  const points = transposed(data.list(rows * columns, () => transformPoint(matrix, data.point())));
  return {
    form: { kind: 'spline', degrees, knots, points, weights: weights && transposed(weights), source: entity.record },
    domain: [readRange(data, knots[0], degrees[0]), readRange(data, knots[1], degrees[1])],
  };
}

function readBreaks(data: Parameters, pieces: number, entity: Entity): number[] {
  const breaks = data.numbers(pieces + 1);
  if (pieces === 0) entity.fail('has no segments');
  if (breaks.some((t, i) => i > 0 && t <= breaks[i - 1])) entity.fail('has break points that do not ascend');
  return breaks;
}

/** Coefficient `index` of a block that holds `stride` of them for each of x, y and z in turn. */
function coefficient(block: readonly number[], index: number, stride: number, matrix: Mat4): Vec3 {
  const written: Vec3 = [block[index], block[stride + index], block[2 * stride + index]];
  return index === 0 ? transformPoint(matrix, written) : transformVector(matrix, written);
}

function noteGap(gap: number, entity: Entity, { writer }: Context): void {
  if (gap <= GAP_LIMIT) return;
  const message = `its pieces are up to ${Number(gap.toPrecision(3))} mm apart. They are joined half-way.`;
  writer.out.note(UNUSABLE_RECORD, message, entity.record);
}

const POWERS = [0, 1, 2, 3];

export function parametricCurve(entity: Entity, matrix: Mat4, context: Context): Arc {
  const data = entity.parameters().skip(3);
  const count = data.count(13);
  checkSize(entity, [], 3 * count);
  const breaks = readBreaks(data, count, entity);
  const segments = data.list(count, (n) => {
    const block = data.numbers(12);
    return POWERS.map((power) => scale(coefficient(block, power, 4, matrix), (breaks[n + 1] - breaks[n]) ** power));
  });
  const { form, gap } = powerCurve(breaks, segments);
  noteGap(gap, entity, context);
  return wholeSpline({ ...form, source: entity.record });
}

export function parametricSurface(entity: Entity, matrix: Mat4, context: Context): SplinePatch {
  const data = entity.parameters().skip(2);
  const [rows, columns] = [data.count(), data.count()];
  data.need(48 * rows * columns);
  checkSize(entity, [], 9 * rows * columns);
  const [us, vs] = [readBreaks(data, rows, entity), readBreaks(data, columns, entity)];
  // Each row is followed by a patch of arbitrary values.
  const blocks = data.list(rows, (i) => data.skip(i > 0 ? 48 : 0).list(columns, () => data.numbers(48)));
  const { form, gap } = powerSurface([us, vs], (i, k) =>
    POWERS.map((p) =>
      POWERS.map((q) =>
        scale(coefficient(blocks[i][k], 4 * q + p, 16, matrix), (us[i + 1] - us[i]) ** p * (vs[k + 1] - vs[k]) ** q),
      ),
    ),
  );
  noteGap(gap, entity, context);
  return {
    form: { ...form, source: entity.record },
    domain: [
      [us[0], us[rows]],
      [vs[0], vs[columns]],
    ],
  };
}
