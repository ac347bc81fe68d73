import { LIMITS, spelled } from '../../base/limits';
import { IRREGULAR_RECORD, UNUSABLE_RECORD } from '../../check/translation';
import { TURN } from '../../geometry/interval';
import { NO_PLANE, ROUNDED_ROTATION, STILL_ROUND } from '../../geometry/tolerances/translation';
import { frame, transformPoint, transformVector } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { addScaled, cross, dot, length, normalise, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { DEGREE } from '../../shape/units';
import type { Arc, SplineCurveForm, SplineSurfaceForm } from '../../writer/forms';
import { BadRecord } from '../foreign/instances';
import type { Instances } from '../foreign/instances';
import { powerCurve, powerSurface } from '../foreign/power-basis';
import type { Polynomial, PolynomialPatch } from '../foreign/power-basis';
import type { SourceRecord } from '../foreign/translation';
import type { Fields } from './fields';

/** Millimetres. The format states no tolerance; real files hold their boundaries to their surfaces within this. */
export const UNCERTAINTY = 0.02;

export const millimetres = (value: number): string => `${Number(value.toPrecision(3))} mm`;

const order = (fields: Fields) => fields.integer('an order', 1, LIMITS.splineDegree + 1);
const highest = (orders: readonly number[]) => orders.reduce((most, each) => Math.max(most, each), 2);

/** All the x come first, then all the y, then any z. */
function coefficients(fields: Fields, count: number, dimensions: 2 | 3): Vec3[] {
  const [x, y, z] = [0, 1, 2].map((axis) => (axis < dimensions ? fields.reals(count, 'a coefficient') : []));
  return x.map((value, i) => [value, y[i], z[i] ?? 0]);
}

function limitSize(fields: Fields, controlPoints: number): void {
  if (controlPoints > LIMITS.controlPoints)
    throw fields.fault(`it needs more than ${spelled(LIMITS.controlPoints)} control points.`, fields.statement.line);
}

function noteGap(out: Instances, pieces: string, gap: number, source: SourceRecord): void {
  if (gap <= UNCERTAINTY) return;
  const message = `its ${pieces} miss each other by up to ${millimetres(gap)}. They are joined half-way.`;
  out.note(UNUSABLE_RECORD, message, source);
}

/** A CURVE, or in two dimensions the tail of a CONS. */
export function readCurve(fields: Fields, out: Instances, dimensions: 2 | 3): SplineCurveForm {
  const breaks = fields.breaks(fields.count('segments'));
  const segments = breaks.slice(1).map((): Polynomial => coefficients(fields, order(fields), dimensions));
  limitSize(fields, segments.length * (highest(segments.map((segment) => segment.length)) - 1));
  const { form, gap } = powerCurve(breaks, segments);
  if (dimensions === 3) noteGap(out, 'segments', gap, fields.statement);
  return { ...form, source: fields.statement };
}

export function readSurface(fields: Fields, out: Instances): SplineSurfaceForm {
  const source = fields.statement;
  const [ns, nt] = [fields.count('patches along s'), fields.count('patches along t')];
  limitSize(fields, ns * nt);
  const breaks = [fields.breaks(ns), fields.breaks(nt)] as const;
  const patches = Array.from({ length: ns * nt }, (): PolynomialPatch => {
    const [ku, kv] = [order(fields), order(fields)];
    const all = coefficients(fields, ku * kv, 3);
    return Array.from({ length: ku }, (_, j) => Array.from({ length: kv }, (_, k) => all[k * ku + j]));
  });
  const orders = [patches.map((patch) => patch.length), patches.map((patch) => patch[0].length)].map(highest);
  limitSize(fields, patches.length * (orders[0] - 1) * (orders[1] - 1));
  let made = powerSurface(breaks, (i, k) => patches[k * ns + i]);
  // No sample has confirmed which index runs fastest, so the patches themselves may overrule the rule.
  const other = made.gap > UNCERTAINTY && powerSurface(breaks, (i, k) => patches[i * nt + k]);
  if (other && other.gap <= UNCERTAINTY) {
    out.note(IRREGULAR_RECORD, 'its patches meet only if t runs fastest, so they are read that way.', source);
    made = other;
  }
  noteGap(out, 'patches', made.gap, source);
  return { ...made.form, source };
}

/** The points `centre + cos(a) p + sin(a) q`. */
export interface Circle {
  readonly centre: Vec3;
  readonly p: Vec3;
  readonly q: Vec3;
  readonly from: number;
  readonly to: number;
}

export function readCircle(fields: Fields, out: Instances): Circle {
  const [centre, radius] = [fields.vector(), fields.real('the radius')];
  const [v, w] = [fields.vector('a direction'), fields.vector('a direction')];
  const [from, end] = fields.reals(2, 'an angle').map((angle) => angle * DEGREE);
  if (radius <= 0) throw new BadRecord(`its radius is ${radius}, but must be positive.`, undefined, fields.statement);
  const { x, y } = frame(centre, cross(v, w), v);
  if (!(length(cross(normalise(v), normalise(w))) > NO_PLANE))
    throw new BadRecord('its two directions span no plane.', undefined, fields.statement);
  if (Math.max(Math.abs(dot(v, w)), Math.abs(length(v) - 1), Math.abs(length(w) - 1)) > ROUNDED_ROTATION)
    out.note(IRREGULAR_RECORD, 'its directions are not orthogonal unit vectors, and are made so.', fields.statement);
  const sweep = end > from ? Math.min(end - from, TURN) : TURN - ((from - end) % TURN);
  return { centre, p: scale(x, radius), q: scale(y, radius), from, to: from + sweep };
}

/** A map that is no similarity makes an ellipse of it, with `p` and `q` as conjugate radii. */
export function placeCircle(circle: Circle, matrix: Mat4): Arc {
  const [p, q] = [circle.p, circle.q].map((radius) => transformVector(matrix, radius));
  const skew = [2 * dot(p, q), dot(p, p) - dot(q, q)];
  const isRound = Math.hypot(...skew) < STILL_ROUND * dot(p, p);
  const turn = isRound ? 0 : Math.atan2(skew[0], skew[1]) / 2;
  const major = addScaled(scale(p, Math.cos(turn)), q, Math.sin(turn));
  const minor = addScaled(scale(q, Math.cos(turn)), p, -Math.sin(turn));
  const placed = frame(transformPoint(matrix, circle.centre), cross(major, minor), major);
  const curve = { kind: 'ellipse', frame: placed, a: length(major), b: length(isRound ? major : minor) } as const;
  return { curve, from: circle.from - turn, to: circle.to - turn };
}
