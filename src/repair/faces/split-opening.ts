import type { Work } from '../../base/work';
import { intersectionBranches } from '../../modelling/intersect/surfaces';
import { recognisePlane } from '../../modelling/recognise/curves';
import { startOf } from '../../shape/brep';
import type { Edge, EdgeUse } from '../../shape/brep';
import { curveOf } from '../../writer/forms';
import type { BodyContext, Step } from '../repair';
import { draftFace } from './draft-face';
import { fillWith } from './fill-opening';
import type { Opening } from './openings';
import { Rim } from './rims';
import { Supports } from './support';

/** In a rim of so many edges every pair of vertices is tried; in a longer one, only the ends of flat stretches. */
const FEW_EDGES = 8;
const MOST_EDGES = 64;
const MOST_BRANCHES = 2;

/** Where a rim may be cut in two: the index of the first edge of one part, and the number of its edges. */
function cutsOf({ uses, curves }: Rim, tolerance: number): [number, number][] {
  const { length } = uses;
  const twice = [...curves, ...curves];
  const isFlat = (from: number, size: number) =>
    recognisePlane(twice.slice(from, from + size).flat(), tolerance) !== undefined;
  const flat: [number, number][] = [];
  const others: [number, number][] = [];
  for (let from = 0; from < length; from++) {
    for (let size = 1; size < length; size++) {
      const isLongest =
        isFlat(from, size) && !isFlat(from, size + 1) && !isFlat((from + length - 1) % length, size + 1);
      if (isLongest) flat.push([from, size]);
      else if (length <= FEW_EDGES && from + size < length) others.push([from, size]);
    }
  }
  return [...flat, ...others];
}

/**
 * Two faces that shared an edge leave one rim, which lies on no one surface. If it can be cut into two parts that each
 * determine a surface, the edge is where those meet. Of several such cuts, the one with the least area wins.
 */
export function* fillWithTwo(opening: Opening, context: BodyContext): Work<Step | undefined> {
  const [rim] = opening.rims;
  if (rim.uses.length > MOST_EDGES || rim.uses[0].edge.implied) return undefined;
  const supports = new Supports(context.model, context);
  const { tolerance } = supports;
  const twice = [...rim.uses, ...rim.uses];
  const found: { area: number; step: (doubt?: string) => Step }[] = [];
  const tried = new Set<string>();
  for (const [from, size] of cutsOf(rim, tolerance)) {
    yield 0;
    const parts = [twice.slice(from, from + size), twice.slice(from + size, from + rim.uses.length)];
    const [end, start] = parts.map(([first]) => startOf(first));
    if (tried.size === tried.add([start.id, end.id].sort().join()).size) continue;
    const [a, b] = parts.map((uses) => supports.under([new Rim(uses, rim.neighbours)]).at(0));
    if (!a || !b) continue;
    const branches = intersectionBranches(a.surface, b.surface, { start: start.point, end: end.point, tolerance });
    for (const { arc } of branches.slice(0, MOST_BRANCHES)) {
      const edge: Edge = { id: -1, start, end, curve: curveOf(arc.curve), sameSense: arc.to > arc.from };
      const closed = (uses: readonly EdgeUse[], forward: boolean) => [
        new Rim([...uses, { id: -1, edge, forward }], rim.neighbours),
      ];
      const first = yield* draftFace(context.body, { ...a, doubt: undefined }, closed(parts[0], true));
      const second = first && (yield* draftFace(context.body, { ...b, doubt: undefined }, closed(parts[1], false)));
      if (!first || !second) continue;
      const step = (doubt?: string) => fillWith({ ...opening, doubt }, [first, second], new Map([[edge, arc]]));
      found.push({ area: first.area + second.area, step });
    }
  }
  // Any two edges that meet lie in some plane, so a short rim proves little.
  const isProved = found.length === 1 && rim.uses.length >= 6;
  return found
    .sort((a, b) => a.area - b.area)
    .reduceRight<Step | undefined>(
      (otherwise, { step }) => ({
        ...step(isProved ? undefined : 'it is made of two faces, but others would fit too'),
        otherwise,
      }),
      undefined,
    );
}
