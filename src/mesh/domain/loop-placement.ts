import type { Loop } from '../../shape/brep';
import type { Domain } from './domain';
import { extentOf, signedArea, windingNumber } from './ring';
import type { Extent, Polygon } from './ring';
import { goesRound } from './trace';
import type { Ring } from './trace';

/** Where the loops of a face lie against each other. */
export interface LoopPlacement {
  /** The loop around all the others. A face that goes round its surface has none. */
  readonly outermost?: Loop;
  /** Loops that lie wholly outside the face that the others bound. */
  readonly strays: readonly Loop[];
}

const PROBES = 8;
const NONE: readonly Loop[] = [];

export function placeLoops(rings: readonly Ring[], { polygons, beyondEdges }: Domain): LoopPlacement {
  const plain = !beyondEdges && !rings.some(goesRound);
  const outermost = plain ? loopOf(polygons[0], rings) : undefined;
  if (polygons.length < 2) return { outermost, strays: NONE };

  const extents = polygons.map((polygon) => extentOf([polygon]));
  const strays = [];
  for (let i = 1; i < polygons.length; i++) {
    if (!plain && signedArea(polygons[i]) > 0) continue;
    const loop = isOutside(i, polygons, extents) ? loopOf(polygons[i], rings) : undefined;
    if (loop) strays.push(loop);
  }
  return { outermost, strays };
}

function loopOf(polygon: Polygon, rings: readonly Ring[]): Loop | undefined {
  const { sample } = polygon[0];
  for (let i = 0; i < rings.length; i++) {
    const { nodes, loop } = rings[i];
    if (nodes[0].sample === sample || nodes[nodes.length - 1].sample === sample) return loop;
  }
  return undefined;
}

/** Whether the other polygons wind round none of a few corners of this one. */
function isOutside(index: number, polygons: readonly Polygon[], extents: readonly Extent[]): boolean {
  const polygon = polygons[index];
  const probes = Math.min(PROBES, polygon.length);
  for (let probe = 0; probe < probes; probe++) {
    const { u, v } = polygon[Math.floor((probe * polygon.length) / probes)];
    let winding = 0;
    for (let i = 0; i < polygons.length; i++) {
      const { low, high } = extents[i];
      if (i !== index && u >= low[0] && u <= high[0] && v >= low[1] && v <= high[1])
        winding += windingNumber(polygons[i], u, v);
    }
    if (winding > 0) return false;
  }
  return true;
}
