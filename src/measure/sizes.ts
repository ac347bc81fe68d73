import { EdgeCurve } from '../check/quality/edge-curve';
import { Box } from '../geometry/box';
import { GAUSS } from '../geometry/quadrature';
import { FINE_BOUNDARY } from '../geometry/tolerances/measuring';
import { length } from '../geometry/vec3';
import { MeshFailure } from '../mesh/domain/ring';
import { Boundaries } from '../mesh/edges/boundaries';
import { integrateFace } from '../mesh/mass/face-integral';
import type { Edge, Face } from '../shape/brep';
import { pointsRound } from '../shape/topology/edge-span';

/** In millimetres, along the exact curve. */
export function lengthOf(edge: Edge): number {
  const edgeCurve = new EdgeCurve(edge);
  const parameters = edgeCurve.parameters();
  let sum = 0;
  for (let i = 1; i < parameters.length; i++) {
    const width = parameters[i] - parameters[i - 1];
    for (const [place, weight] of GAUSS)
      sum += weight * width * length(edgeCurve.curve.derivative(parameters[i - 1] + place * width));
  }
  return sum;
}

/** The edges of one face, sampled finely and without regard to its neighbours. */
export function fineBoundaries(face: Face): Boundaries {
  const size = Box.around(pointsRound(face, 4)).diagonal || 1;
  return new Boundaries([face], { chord: FINE_BOUNDARY.chord * size, angle: FINE_BOUNDARY.angle });
}

/** In mm², on the exact surface. Nothing if the face cannot be laid out on it. */
export function areaOf(face: Face): number | undefined {
  try {
    return integrateFace(face, fineBoundaries(face), face.loops[0]?.uses[0]?.edge.start.point ?? [0, 0, 0])[0];
  } catch (error) {
    if (error instanceof MeshFailure) return undefined;
    throw error;
  }
}
