import { clamp, enclose } from '../../../geometry/interval';
import { BEFORE_CORNER } from '../../../geometry/tolerances/translation';
import { IDENTITY, transformPoint } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import { addScaled, cross, length, normalise } from '../../../geometry/vec3';
import type { Context } from '../context';
import type { Entity } from '../records/entity';
import { TracedCurve, approximate } from './approximation';
import { readCurve } from './curves';
import { Odometer, asPiece } from './path';
import type { Piece } from './path';

const [UNIFORM, LINEAR, BY_CURVE] = [1, 2, 3];
const BY_LENGTH = 1;

/** Lies off its basis towards normal × tangent, by a distance that may vary with the parameter or the length. */
export function offsetCurve(entity: Entity, matrix: Mat4, context: Context): Piece[] {
  const data = entity.parameters();
  const basis = readCurve(data.ref(), IDENTITY, context, entity);
  const kind = data.number();
  const law = data.optionalRef();
  const [coordinate, measure, near, nearAt, far, farAt] = data.numbers(6);
  const normal = data.point();
  if (length(normal) === 0) entity.degenerate('has no normal');
  const { first, last } = basis.range;
  const stated = [first, last].map((end) => clamp(data.number(end), first, last));
  const [from, to] = stated[0] < stated[1] ? stated : [first, last];

  const odometer = kind !== UNIFORM && measure === BY_LENGTH ? new Odometer(basis) : undefined;
  let offsetAt: (place: number) => number = () => near;
  if (kind === LINEAR && farAt !== nearAt) {
    offsetAt = (place) => near + ((far - near) * (place - nearAt)) / (farAt - nearAt);
  } else if (kind === BY_CURVE && law && [1, 2, 3].includes(coordinate)) {
    const curve = readCurve(law, IDENTITY, context, entity);
    offsetAt = (place) => curve.point(place)[coordinate - 1];
  } else if (kind !== UNIFORM) entity.fail('does not say how its distance varies');

  // Each piece is offset alone, since at a corner the two offsets do not meet.
  return basis.stops.slice(1).flatMap((end, i) => {
    const [low, high] = [Math.max(from, basis.stops[i]), Math.min(to, end)];
    if (low >= high) return [];
    const at = (parameter: number) => {
      const t = Math.min(parameter, high - BEFORE_CORNER * (high - low));
      const side = normalise(cross(normal, basis.derivative(t)));
      return transformPoint(matrix, addScaled(basis.point(t), side, offsetAt(odometer?.lengthTo(t) ?? t)));
    };
    const arc = approximate(
      new TracedCurve(at, enclose(low, basis.joints(low, high), high)),
      low,
      high,
      context.tolerance,
    );
    entity.file.spend(arc.curve.kind === 'spline' ? 64 * arc.curve.points.length : 64, entity);
    return [asPiece({ ...arc, curve: { ...arc.curve, source: entity.record } }, low, high)];
  });
}
