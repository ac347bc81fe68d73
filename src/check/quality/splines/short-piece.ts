import { figure } from '../../../base/wording';
import { subdivide } from '../../../geometry/interval';
import { CLOSE_KNOTS, SHORT_PIECE } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { polylineLength } from '../edge-curve';
import { thresholdCheck } from '../threshold-check';
import { piecesOf, splinesOf } from './splines';

const PIECE: Code = {
  code: 'quality.short-spline-piece',
  level: 3,
  severity: 'remark',
  title: 'Tiny piece in a spline',
  explanation:
    'A segment of a curve is very short, or a row of patches very narrow. A system that splits splines at their knots gets tiny edges and slivers.',
  cause: 'An approximation that crowds its knots at a difficult place.',
  remedy: 'Fit the spline again to a coarser tolerance.',
  part59: ['short_length_curve_segment', 'narrow_surface_patch'],
  sasig: ['G-CU-TI', 'G-SU-NA'],
};

export const SHORT_PIECE_CHECK = thresholdCheck(
  'Checking splines',
  PIECE,
  splinesOf,
  ({ name, instances, directions }, profileLimit) => {
    const limit = SHORT_PIECE * profileLimit;
    let [measured, point] = [limit, directions[0].lines[0].point(directions[0].knots.first)];
    for (const { knots, lines } of directions) {
      // A spline of one piece is as small as its edge or face, and knots that nearly coincide have their own finding.
      for (const { from, to } of piecesOf(knots).filter(({ share }) => share < 1 && share >= CLOSE_KNOTS)) {
        let widest = 0;
        for (let i = 0; i < lines.length && widest < measured; i++)
          widest = Math.max(widest, polylineLength(subdivide([from, to], 2).map((t) => lines[i].point(t))));
        if (widest < measured) [measured, point] = [widest, lines[0].point(from)];
      }
    }
    const text = `${name} has a piece of only ${figure(measured)} mm`;
    return measured < limit ? { text, instances, measured, limit, unit: 'mm', point } : undefined;
  },
);
