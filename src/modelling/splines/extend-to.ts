import { AXES } from '../../geometry/surface';
import type { Surface } from '../../geometry/surface';
import { dot, subtract, vectorIn } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { surfaceOf } from '../../writer/forms';
import type { SurfaceForm } from '../../writer/forms';
import { Follower } from '../foot';
import { extendSurface } from './extend';
import type { Margins } from './extend';

/** Times what the samples ask for. */
const SPARE = 2;

/** How far, in each parameter, points lie beyond the borders of a surface. */
function overhang(surface: Surface, points: readonly Vec3[]): [Margins, Margins] {
  const margins: [[number, number], [number, number]] = [[0, 0], [0, 0]]; // prettier-ignore
  const follower = new Follower(surface);
  const jet = new Float64Array(9);
  for (const point of points) {
    const foot = follower.footOf(point);
    surface.evaluate(...foot.uv, jet);
    const [offset, ...ways] = [subtract(point, foot.point), vectorIn(jet, 3), vectorIn(jet, 6)];
    for (const axis of AXES) {
      const { first, last, period } = surface.ranges[axis];
      const [way, other] = [ways[axis], ways[1 - axis]];
      const area = dot(way, way) * dot(other, other) - dot(way, other) ** 2;
      const step = (SPARE * (dot(offset, way) * dot(other, other) - dot(offset, other) * dot(way, other))) / area;
      const side = [first, last].indexOf(foot.uv[axis]);
      const isPole = surface.poles.some((pole) => pole.axis === axis && pole.value === foot.uv[axis]);
      if (period || side < 0 || isPole || !(Math.abs(step) < last - first)) continue;
      margins[axis][side] = Math.max(margins[axis][side], side === 0 ? -step : step);
    }
  }
  return margins;
}

/** The surface, continued under those of the points that lie beyond it. Nothing if none does, or if it would then close. */
export function extendTo(form: SurfaceForm, points: readonly Vec3[]): SurfaceForm | undefined {
  const surface = surfaceOf(form);
  const margins = overhang(surface, points);
  const wider = margins.flat().some((margin) => margin > 0) ? extendSurface(form, margins) : undefined;
  const closes = wider && AXES.some((axis) => !surfaceOf(wider).ranges[axis].period !== !surface.ranges[axis].period);
  return closes ? undefined : wider;
}
