import { diagnoseLoop } from '../../check/topology/loops';
import { facesOf } from '../../shape/brep';
import type { Body } from '../../shape/brep';
import type { Step } from '../repair';
import { Weld } from './weld';
import { fewer, rewiringSteps, verticesOf } from './write-back';

/** The steps that make one vertex of the two between which a loop breaks, if they are within `reach`. */
export function joinLoopEnds(body: Body, breaks: 'splits' | 'gaps', reach: number): Step[] {
  const faces = facesOf(body.shells);
  const weld = new Weld(faces);
  // Beside an edge that could not be read, a loop only seems to have a gap.
  for (const { loops } of faces.filter(({ incomplete }) => !incomplete || breaks === 'splits'))
    for (const loop of loops.filter(({ uses }) => !uses.some(({ edge }) => edge.implied)))
      for (const [a, b] of diagnoseLoop(loop, body.uncertainty)?.[breaks] ?? []) weld.join(a, b, reach);
  return rewiringSteps(faces, weld.apply(faces), (changes) => ({ reach, mended: fewer(changes, verticesOf) }));
}
