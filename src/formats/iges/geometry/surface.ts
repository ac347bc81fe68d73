import type { Surface } from '../../../geometry/surface';
import { IDENTITY, determinant } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import { dot } from '../../../geometry/vec3';
import { surfaceOf } from '../../../writer/forms';
import type { SurfaceForm } from '../../../writer/forms';
import type { Range } from './splines';

/** A surface as STEP will have it, and how the parameters of IGES lie on it. */
export interface IgesSurface {
  readonly form: SurfaceForm;
  /** The same points, with parameters that are an affine image of those of IGES. */
  readonly chart: Surface;
  /** From (u, v, 0) of IGES to the chart. */
  readonly toChart: Mat4;
  /** The part of the chart that the entity covers, unless it is endless. */
  readonly domain?: readonly [Range, Range];
  /** The normal of the chart is opposite to that of the form. */
  readonly chartOpposes: boolean;
  /** The normal of IGES, the cross product of its derivatives, is opposite to that of the form. */
  readonly opposes: boolean;
}

/** Shares of the domain at which normals are compared: off the middle, where a profile may cross its axis. */
const PROBES = [0.23, 0.43, 0.79];

export function igesSurface(
  form: SurfaceForm,
  domain?: IgesSurface['domain'],
  toChart: Mat4 = IDENTITY,
  chart: Surface = surfaceOf(form),
): IgesSurface {
  const surface = surfaceOf(form);
  let agreement = 0;
  for (const share of chart === surface || !domain ? [] : PROBES) {
    const [u, v] = domain?.map(([low, high]) => low + share * (high - low)) ?? [];
    agreement += dot(chart.normal(u, v), surface.normal(...surface.project(chart.point(u, v))));
  }
  const chartOpposes = agreement < 0;
  return { form, chart, toChart, domain, chartOpposes, opposes: chartOpposes !== determinant(toChart) < 0 };
}
