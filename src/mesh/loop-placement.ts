import { thin } from '../geometry/interval';
import type { Loop } from '../shape/brep';
import type { Domain } from './domain';
import { extentOf, signedArea, windingNumber } from './ring';
import type { Polygon } from './ring';
import type { Ring } from './trace';

/** Where the loops of a face lie against each other. */
export interface LoopPlacement {
  /** The loop around all the others. A face that goes round its surface has none. */
  readonly outermost?: Loop;
  /** Loops that lie wholly outside the face that the others bound. */
  readonly strays: readonly Loop[];
}

const PROBES = 8;

export function placeLoops(rings: readonly Ring[], { polygons, beyondEdges }: Domain): LoopPlacement {
  const ringOf = ([{ sample }]: Polygon) =>
    rings.find((ring) => ring.nodes.at(0)?.sample === sample || ring.nodes.at(-1)?.sample === sample);
  const plain = !beyondEdges && rings.every(({ turns }) => turns[0] === 0 && turns[1] === 0);
  const outermost = plain ? ringOf(polygons[0])?.loop : undefined;
  if (polygons.length < 2) return { outermost, strays: [] };

  const extents = polygons.map((polygon) => extentOf([polygon]));
  const windingWithout = (skipped: number, u: number, v: number) =>
    extents.reduce((sum, { low, high }, i) => {
      const near = i !== skipped && u >= low[0] && u <= high[0] && v >= low[1] && v <= high[1];
      return near ? sum + windingNumber(polygons[i], u, v) : sum;
    }, 0);
  const strays = polygons.flatMap((polygon, i) => {
    if (i === 0 || (!plain && signedArea(polygon) > 0)) return [];
    const outside = thin([...polygon.keys()], PROBES).every((k) => windingWithout(i, polygon[k].u, polygon[k].v) <= 0);
    return (outside && ringOf(polygon)?.loop) || [];
  });
  return { outermost, strays };
}
