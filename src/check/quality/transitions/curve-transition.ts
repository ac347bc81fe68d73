import { Entity } from '../../../entities/entity';
import { isBounded } from '../../../geometry/interval';
import { scale } from '../../../geometry/vec3';
import type { Code } from '../../finding';
import { brokenPromise, jointSideOf, transitionCheck } from './transition';

const CURVE_TRANSITION: Code = {
  code: 'quality.curve-transition',
  level: 3,
  severity: 'warning',
  title: 'Composite curve less smooth than it says',
  explanation:
    'A segment of a composite curve claims to join the next in position, tangent or curvature, and does not. A system that trusts the claim makes one smooth curve of them.',
  cause:
    'The exporter writes one transition code for every joint, or a segment has the wrong sense or place in the list.',
  remedy: 'Join the segments as claimed in the sending system, or export them as separate curves.',
  part59: ['inconsistent_curve_transition_code'],
  sasig: ['G-CU-LG'],
};

export const CURVE_TRANSITION_CHECK = transitionCheck(
  CURVE_TRANSITION,
  'COMPOSITE_CURVE',
  (composite, reader, limit) => {
    const segments = composite.refs('segments').map((id) => {
      const segment = Entity.read(composite.model, id, 'COMPOSITE_CURVE_SEGMENT');
      const curve = reader.curve(segment.ref('parentCurve')).geometry;
      const { first, last } = curve.range;
      const [start, end] = segment.flag('sameSense') ? [first, last] : [last, first];
      return { id, code: segment.enumeration('transition'), curve, start, end };
    });
    if (!segments.every(({ curve }) => isBounded(curve.range))) return [];
    // The code of the last segment is for its joint with the first: ISO 10303-42 derives closed_curve from it.
    return segments.flatMap(({ id, code, curve, start, end }, i) => {
      const next = segments[(i + 1) % segments.length];
      const back = jointSideOf(curve, end, start);
      const onwards = { ...back, direction: scale(back.direction, -1) };
      return brokenPromise(
        code,
        [id, next.id, composite.id],
        onwards,
        jointSideOf(next.curve, next.start, next.end),
        limit,
      );
    });
  },
);
