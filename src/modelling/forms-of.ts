import type { Curve } from '../geometry/curve';
import { TrimmedCurve } from '../geometry/derived-curves';
import { OffsetSurface } from '../geometry/derived-surfaces';
import { SplineCurve } from '../geometry/spline-curve';
import { SplineSurface } from '../geometry/spline-surface';
import type { Surface } from '../geometry/surface';
import { Extrusion, Revolution } from '../geometry/swept-surfaces';
import type { SplineCurveForm, SplineSurfaceForm, SurfaceForm } from '../writer/forms';
import { fromControls } from './splines/rebase';

const unpack = (net: Float64Array) =>
  fromControls(Array.from({ length: net.length / 4 }, (_, i) => [...net.subarray(4 * i, 4 * i + 4)]));

function splineCurveForm(curve: Curve): SplineCurveForm | undefined {
  if (curve instanceof TrimmedCurve && curve.sign > 0) return splineCurveForm(curve.basis);
  if (!(curve instanceof SplineCurve)) return undefined;
  return { kind: 'spline', degree: curve.knots.degree, knots: curve.knots.knots, ...unpack(curve.net) };
}

export function splineSurfaceForm({ knots: [u, v], net }: SplineSurface): SplineSurfaceForm {
  return { kind: 'spline', degrees: [u.degree, v.degree], knots: [u.knots, v.knots], ...unpack(net) };
}

/** A surface that is a spline or is made from one, as plain data with the same parameters. */
export function freeForm(surface: Surface): SurfaceForm | undefined {
  if (surface instanceof SplineSurface) return splineSurfaceForm(surface);
  if (surface instanceof OffsetSurface) {
    const basis = freeForm(surface.basis);
    return basis && { kind: 'offset', basis, distance: surface.distance };
  }
  if (!(surface instanceof Extrusion || surface instanceof Revolution)) return undefined;
  const profile = splineCurveForm(surface.profile);
  if (surface instanceof Extrusion) return profile && { kind: 'extrusion', profile, along: surface.along };
  return profile && { kind: 'revolution', profile, origin: surface.origin, axis: surface.axis };
}
