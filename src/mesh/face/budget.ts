import { SplineSurface } from '../../geometry/spline-surface';
import { AXES } from '../../geometry/surface';
import type { Surface } from '../../geometry/surface';
import { extentOf } from '../domain/ring';
import type { Polygon } from '../domain/ring';
import { DEFAULT_QUALITY } from '../quality';
import type { FillSettings } from './fill';

/** As many control points weigh on each point of a spline surface of degree 9. */
const USUAL_TERMS = 100;
/** At the default quality. A face that asks for more than its definition can hold in detail is folded or far too large. */
const POINTS = { least: 20_000, perPatch: 100, perNode: 50 };

/** What a point costs: a surface that is dear to evaluate gets fewer. One of a sweep takes three sets of axes. */
function termsOf(surface: Surface): number {
  if (surface instanceof SplineSurface) return (surface.knots[0].degree + 1) * (surface.knots[1].degree + 1);
  return surface.kind === 'sweep' ? 3 * USUAL_TERMS : 0;
}

function patchesIn(surface: Surface, polygons: readonly Polygon[]): number {
  if (!surface.joints) return 1;
  const { low, high } = extentOf(polygons);
  return AXES.reduce<number>((all, axis) => all * (1 + (surface.joints?.(axis, low[axis], high[axis]).length ?? 0)), 1);
}

/** The most points that a curved face within these polygons may have. */
export function budgetOf(surface: Surface, polygons: readonly Polygon[], settings: FillSettings): number {
  const { chordShare, tolerance } = settings;
  const degrees = (tolerance.angle * 180) / Math.PI;
  const fineness = Math.max(1, DEFAULT_QUALITY.chord / chordShare, (DEFAULT_QUALITY.angle / degrees) ** 2);
  const nodes = polygons.reduce((sum, polygon) => sum + polygon.length, 0);
  const detail = POINTS.least + POINTS.perPatch * patchesIn(surface, polygons) + POINTS.perNode * nodes;
  const budget = Math.min(settings.budget, fineness * detail);
  const terms = termsOf(surface);
  return Math.ceil(terms > USUAL_TERMS ? (budget * USUAL_TERMS) / terms : budget);
}
