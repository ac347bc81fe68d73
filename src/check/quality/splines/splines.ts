import type { Curve } from '../../../geometry/curve';
import type { Knots } from '../../../geometry/knots';
import { SplineCurve } from '../../../geometry/spline-curve';
import { SplineSurface } from '../../../geometry/spline-surface';
import { AXES, across, uvOn } from '../../../geometry/surface';
import type { Axis, Surface } from '../../../geometry/surface';
import type { Vec3 } from '../../../geometry/vec3';
import { edgesOf, facesOf } from '../../../shape/brep';
import type { Body } from '../../../shape/brep';

/** One parameter of a spline, and lines along it: the curve itself, or some across the surface at the value `other`. */
interface Direction {
  readonly knots: Knots;
  readonly lines: readonly { readonly other: number; point(t: number): Vec3 }[];
}

export interface Spline {
  /** To start a sentence with. */
  readonly name: string;
  readonly instances: readonly number[];
  readonly geometry: SplineCurve | SplineSurface;
  readonly directions: readonly Direction[];
}

/** Clear of the sides, which may be poles. */
const LINE_SHARES = [0.03, 0.27, 0.51, 0.74, 0.97];

function directionOf(surface: SplineSurface, axis: Axis): Direction {
  const { first, last } = surface.knots[across(axis)];
  const lines = LINE_SHARES.map((share) => first + share * (last - first)).map((other) => ({
    other,
    point: (t: number) => surface.point(...uvOn(axis, t, other)),
  }));
  return { knots: surface.knots[axis], lines };
}

/** The splines that the edges and faces of a body lie on, each once. */
export function splinesOf(body: Body): Spline[] {
  const faces = facesOf(body.shells);
  const splines = new Map<Curve | Surface, Spline>();
  for (const { id, curve } of [...edgesOf(faces).filter((edge) => !edge.implied), ...body.wires]) {
    if (!(curve instanceof SplineCurve) || splines.has(curve)) continue;
    const directions = [{ knots: curve.knots, lines: [{ other: 0, point: (t: number) => curve.point(t) }] }];
    splines.set(curve, { name: `The curve of #${id}`, instances: [id], geometry: curve, directions });
  }
  for (const { id, surface, surfaceId = id } of faces) {
    if (!(surface instanceof SplineSurface) || splines.has(surface)) continue;
    const directions = AXES.map((axis) => directionOf(surface, axis));
    splines.set(surface, { name: `The surface of #${id}`, instances: [id, surfaceId], geometry: surface, directions });
  }
  return [...splines.values()];
}

/** The stretches between knots, each with its share of the range. */
export function piecesOf({ distinct, first, last }: Knots): { from: number; to: number; share: number }[] {
  return distinct.slice(1).map((to, i) => ({ from: distinct[i], to, share: (to - distinct[i]) / (last - first) }));
}
