import { coincidence } from '../../geometry/tolerances';
import { distance } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Edge } from '../../shape/brep';
import { spanOf, vertexGap } from '../../shape/topology/edge-span';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';

const EDGE_SENSE: Code = {
  code: 'geometry.edge-sense',
  level: 2,
  severity: 'error',
  title: 'Edge sense against its curve',
  explanation:
    'The same_sense flag of an edge says that it runs one way along its curve, and its vertices say the other. Importers that trust the flag trim the wrong part of the curve.',
  cause: 'The curve was reversed on export and the flag was not.',
  remedy: '`orient-edges` sets the flag by the vertices.',
  part59: ['inconsistent_edge_and_curve_directions'],
  sasig: ['G-ED-IT'],
};

/** Edges on open curves whose vertices contradict their sense. On a closed curve either sense is a valid arc. */
export function edgesAgainstCurve(body: Body): Edge[] {
  return [...edgesOf(facesOf(body.shells)), ...body.wires].filter((edge) => {
    const { curve } = edge;
    if (!curve || curve.range.period || edge.implied) return false;
    const [from, to] = spanOf(edge, curve);
    if (to > from === edge.sameSense) return false;
    // An edge hardly longer than its own gaps has no direction to speak of.
    const [first, last] = [curve.point(from), curve.point(to)];
    return distance(first, last) > coincidence(body.uncertainty) + 4 * vertexGap(edge);
  });
}

export const EDGE_SENSE_CHECK = bodyCheck(
  { task: 'Checking edge senses', level: 2, codes: [EDGE_SENSE] },
  (body, report) => {
    for (const { id, sameSense } of edgesAgainstCurve(body)) {
      const [claim, fact] = sameSense ? ['with', 'against'] : ['against', 'with'];
      report(
        finding(
          EDGE_SENSE,
          `Edge #${id} claims to run ${claim} its curve, but from vertex to vertex it runs ${fact} it.`,
          [id],
        ),
      );
    }
    return undefined;
  },
);
