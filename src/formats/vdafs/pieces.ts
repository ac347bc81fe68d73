import { IRREGULAR_RECORD } from '../../check/translation';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { curveOf, surfaceOf } from '../../writer/forms';
import type { Arc } from '../../writer/forms';
import { liftArc } from '../foreign/fitting';
import type { Instances } from '../foreign/instances';
import { pointsOn, signedArea } from '../foreign/winding';
import type { Kinds, Piece } from './elements';
import { UNCERTAINTY, millimetres } from './geometry';

/** The file's own curve in space, which neighbouring faces share; the trace serves only if that is lost. */
export function arcOf({ cons: { surface, trace, arc }, from, to }: Piece): Arc {
  if (!arc) return liftArc({ curve: trace, from, to }, surface, UNCERTAINTY / 20);
  const { first, last } = curveOf(trace).range;
  const along = (w: number) => {
    const share = (w - first) / (last - first);
    if (share === 0 || share === 1) return share === 0 ? arc.from : arc.to;
    // Between the ends, the two parameters need not keep pace.
    const guess = arc.from + share * (arc.to - arc.from);
    const [s, t] = curveOf(trace).point(w);
    const found = curveOf(arc.curve).descend(surfaceOf(surface).point(s, t), guess);
    return (found - arc.from) * (found - arc.to) <= 0 ? found : guess;
  };
  return { curve: arc.curve, from: along(from), to: along(to) };
}

export function isAnticlockwise(loop: readonly Piece[]): boolean | undefined {
  const area = signedArea(loop.flatMap(({ cons, from, to }) => pointsOn({ curve: cons.trace, from, to })));
  return area === 0 ? undefined : area > 0;
}

function gapTo(arcs: readonly Arc[], point: Vec3): number {
  const gaps = arcs.map((arc) => distance(point, curveOf(arc.curve).point(curveOf(arc.curve).project(point))));
  return gaps.reduce((least, gap) => Math.min(least, gap));
}

/** Sewing finds neighbours by their edges, so all that a TOP can add is a claim to check. */
export function checkNeighbours(pairs: Kinds['TOP'], out: Instances): void {
  for (const [one, other] of pairs) {
    const [own, opposite] = [one, other].map(({ pieces }) => pieces.map(arcOf));
    const gap = own.flatMap(pointsOn).reduce((most, point) => Math.max(most, gapTo(opposite, point)), 0);
    if (gap <= UNCERTAINTY) continue;
    const faces = `${one.face.label} and ${other.face.label}`;
    out.note(IRREGULAR_RECORD, `it calls ${faces} neighbours, but they lie up to ${millimetres(gap)} apart.`);
  }
}
