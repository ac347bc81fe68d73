import { TINY_EDGE, TINY_FACE } from '../../geometry/tolerances';
import { distance } from '../../geometry/vec3';
import { factsOf } from '../../mesh/facts';
import { edgesOf, facesOf } from '../../shape/brep';
import { pointsAlong } from '../../shape/edge-span';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { figure } from '../words';

const TINY_EDGE_CODE: Code = {
  code: 'quality.tiny-edge',
  level: 3,
  severity: 'warning',
  title: 'Tiny edge',
  explanation:
    'An edge is shorter than the tolerance of many systems. They collapse it, which can tear the faces around it.',
};

const TINY_FACE_CODE: Code = {
  code: 'quality.tiny-face',
  level: 3,
  severity: 'warning',
  title: 'Tiny face',
  explanation: 'A face is smaller than the tolerance of many systems. They drop it, which can leave the solid open.',
};

export const TINY_CHECK = bodyCheck(
  { task: 'Looking for tiny elements', level: 3, codes: [TINY_EDGE_CODE, TINY_FACE_CODE] },
  function* (body, report) {
    for (const edge of edgesOf(facesOf(body.shells))) {
      if (edge.implied || distance(edge.start.point, edge.end.point) >= TINY_EDGE) continue;
      const points = pointsAlong(edge, 16);
      const measured = points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
      const details = { measured, limit: TINY_EDGE, unit: 'mm', point: edge.start.point };
      if (measured < TINY_EDGE)
        report(finding(TINY_EDGE_CODE, `Edge #${edge.id} is only ${figure(measured)} mm long.`, [edge.id], details));
    }
    for (const [{ id }, { area, failure }] of (yield* factsOf(body)).faces) {
      const details = { measured: area, limit: TINY_FACE, unit: 'mm²' };
      if (!failure && area < TINY_FACE)
        report(finding(TINY_FACE_CODE, `Face #${id} covers only ${figure(area)} mm².`, [id], details));
    }
  },
);
