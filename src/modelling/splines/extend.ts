import { AXES } from '../../geometry/surface';
import type { CurveForm, SplineCurveForm, SplineSurfaceForm, SurfaceForm } from '../../writer/forms';
import { changeCurve, changeSurface, mix, rangeOf, rebase } from './rebase';
import type { Strand } from './rebase';

/** How far to go on before the first parameter and after the last. */
export type Margins = readonly [number, number];

const mirror = ({ degree, knots, controls }: Strand): Strand => ({
  degree,
  knots: knots.map((t) => -t).reverse(),
  controls: controls.toReversed(),
});

/** A polynomial swings out soon after its own piece, so a longer way is gone along the tangent. */
function prolong(given: Strand, margin: number): Strand {
  if (!(margin > 0)) return given;
  const strand = rebase(given);
  const { degree, knots, controls } = strand;
  const [first, last] = rangeOf(strand);
  const piece = last - knots[controls.length - 1];
  if (margin <= piece / 2) return rebase(strand, [first, last + margin]);
  const [before, end] = controls.slice(-2);
  const added = Array.from({ length: degree }, (_, i) => mix(end, before, (-(i + 1) * margin) / piece));
  return {
    degree,
    knots: [...knots.slice(0, -2), ...new Array<number>(degree + 1).fill(last + margin)],
    controls: [...controls.slice(0, -1), ...added],
  };
}

const extend =
  ([before, after]: Margins) =>
  (strand: Strand) =>
    mirror(prolong(mirror(prolong(strand, after)), before));

const isUsable = ({ weights }: SplineCurveForm | SplineSurfaceForm) => weights?.every((weight) => weight > 0) ?? true;

/** The spline over a wider range, the same where it was. Nothing if a weight would not stay positive. */
export function extendCurve(form: CurveForm, margins: Margins): CurveForm | undefined {
  if (form.kind !== 'spline') return form;
  const extended = changeCurve(form, extend(margins));
  return isUsable(extended) ? extended : undefined;
}

/** The same for a surface, with margins for u and for v. A parameter that has no border is left as it is. */
export function extendSurface(form: SurfaceForm, margins: readonly [Margins, Margins]): SurfaceForm | undefined {
  switch (form.kind) {
    case 'spline': {
      const extended = AXES.reduce((wider, axis) => changeSurface(wider, axis, extend(margins[axis])), form);
      return isUsable(extended) ? extended : undefined;
    }
    case 'extrusion':
    case 'revolution': {
      const profile = extendCurve(form.profile, margins[form.kind === 'extrusion' ? 0 : 1]);
      return profile && { ...form, profile };
    }
    case 'offset': {
      const basis = extendSurface(form.basis, margins);
      return basis && { ...form, basis };
    }
    default:
      return form;
  }
}
