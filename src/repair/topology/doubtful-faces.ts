import type { Work } from '../../base/work';
import { reversedArcs } from '../../check/geometry/arc-sense';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Face } from '../../shape/brep';
import { isClosedChain } from '../../shape/topology/chain';

/**
 * The faces whose boundary is not the one that was meant, each with the reason. Which way their loops run proves
 * nothing, and nothing may be turned to fit them.
 */
export function* doubtfulFaces(body: Body): Work<Map<Face, string>> {
  const doubts = new Map<Face, string>();
  for (const face of facesOf(body.shells)) {
    const lost = edgesOf([face]).find(({ problem }) => problem);
    if (lost) doubts.set(face, `the curve of edge #${lost.id} is lost`);
    else if (face.incomplete) doubts.set(face, `part of face #${face.id} cannot be read`);
    else if (!face.loops.every(({ uses }) => isClosedChain(uses)))
      doubts.set(face, `a loop of face #${face.id} is open`);
  }
  for (const { arcs, faces } of yield* reversedArcs(body))
    for (const face of faces) doubts.set(face, `edge #${arcs[0].id} goes the wrong way round its curve`);
  return doubts;
}
