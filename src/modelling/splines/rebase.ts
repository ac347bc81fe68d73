import type { Axis } from '../../geometry/surface';
import type { Vec3 } from '../../geometry/vec3';
import type { SplineCurveForm, SplineSurfaceForm } from '../../writer/forms';
import { clampedKnots } from './fit-curve';

/** Control points as x·w, y·w, z·w, w: one, or a whole row of a surface's net end to end. */
export type Control = readonly number[];

/** A spline along one parameter. A surface is one whose controls are the rows across that parameter. */
export interface Strand {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly controls: readonly Control[];
}

type Net = Pick<SplineCurveForm, 'points' | 'weights'>;

const toControls = ({ points, weights }: Net): Control[] =>
  points.map((point, i) => [...point, 1].map((x) => x * (weights?.[i] ?? 1)));

export function fromControls(controls: readonly Control[]): Net {
  const points = controls.map(([x, y, z, w]): Vec3 => [x / w, y / w, z / w]);
  return controls.every((control) => control[3] === 1)
    ? { points }
    : { points, weights: controls.map(([, , , w]) => w) };
}

export const mix = (a: Control, b: Control, share: number): Control => a.map((x, k) => x + share * (b[k] - x));

export const rangeOf = ({ degree, knots, controls }: Strand): [number, number] => [
  knots[degree],
  knots[controls.length],
];

/** De Boor's algorithm on one piece, with another parameter at each level. */
function blossom({ degree, knots, controls }: Strand, span: number, parameters: readonly number[]): Control {
  const row = controls.slice(span - degree, span + 1);
  parameters.forEach((t, level) => {
    for (let i = degree; i > level; i--) {
      const [low, high] = [knots[span - degree + i], knots[span + i - level]];
      row[i] = mix(row[i - 1], row[i], (t - low) / (high - low));
    }
  });
  return row[degree];
}

/**
 * The same spline from `first` to `last`, ending on its control points, with more knots. Beyond its own range its
 * first and last pieces go on as the polynomials that they are.
 */
export function rebase(strand: Strand, [first, last] = rangeOf(strand), added: readonly number[] = []): Strand {
  const { degree } = strand;
  const [low, high] = rangeOf(strand);
  const inner = [...strand.knots, ...added].filter((t) => t > Math.max(low, first) && t < Math.min(high, last));
  const knots = clampedKnots(degree, [first, ...inner.sort((a, b) => a - b), last]);
  const controls = Array.from({ length: knots.length - degree - 1 }, (_, i) => {
    // Any piece that the control point weighs on gives it. The widest loses the fewest digits.
    let widest = i;
    for (let k = i; k <= i + degree; k++) if (knots[k + 1] - knots[k] > knots[widest + 1] - knots[widest]) widest = k;
    const within = Math.max(low, knots[widest]);
    const span = strand.knots.findLastIndex((t) => t <= within && t < high);
    return blossom(strand, span, knots.slice(i + 1, i + degree + 1));
  });
  return { degree, knots, controls };
}

export function changeCurve(form: SplineCurveForm, change: (strand: Strand) => Strand): SplineCurveForm {
  const { degree, knots, controls } = change({ degree: form.degree, knots: form.knots, controls: toControls(form) });
  return { kind: 'spline', degree, knots, ...fromControls(controls) };
}

/** Changes every line of a surface's net along one parameter in the same way. */
export function changeSurface(
  form: SplineSurfaceForm,
  axis: Axis,
  change: (strand: Strand) => Strand,
): SplineSurfaceForm {
  const counts = form.knots.map((knots, k) => knots.length - form.degrees[k] - 1);
  const net = toControls(form);
  const rows = Array.from({ length: counts[axis] }, (_, i) =>
    Array.from({ length: counts[1 - axis] }, (_, k) => net[axis === 0 ? i * counts[1] + k : k * counts[1] + i]).flat(),
  );
  const { knots, controls } = change({ degree: form.degrees[axis], knots: form.knots[axis], controls: rows });
  const columns = axis === 0 ? counts[1] : controls.length;
  const changed = Array.from({ length: controls.length * counts[1 - axis] }, (_, n) => {
    const [u, v] = [Math.floor(n / columns), n % columns];
    return axis === 0 ? controls[u].slice(4 * v, 4 * v + 4) : controls[v].slice(4 * u, 4 * u + 4);
  });
  const both = axis === 0 ? ([knots, form.knots[1]] as const) : ([form.knots[0], knots] as const);
  return { kind: 'spline', degrees: form.degrees, knots: both, ...fromControls(changed) };
}
