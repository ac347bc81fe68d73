import { facesAtEdges, freeEdges } from '../check/topology/edge-uses';
import { Ref } from '../part21/value';
import { facesOf } from '../shape/brep';
import type { Body, Edge } from '../shape/brep';
import { setAttribute } from './edits';
import type { Inverter } from './edits';
import { twinEdges } from './twin-edges';
import type { Twins } from './twin-edges';
import type { Weld } from './weld';

/**
 * Gives both faces at each pair of free edges within `reach` the same edge, and returns the edges left over.
 * Free edges are no fault in an open shell, so those are sewn only if `sheets` is set.
 */
export function sew(body: Body, weld: Weld, invert: Inverter, reach: number, sheets: boolean): number[] {
  const sewn = new Map<Edge, Twins>();
  const { model } = invert;
  const uses = facesOf(body.shells).flatMap((face) => face.loops.flatMap((loop) => loop.uses));
  const bare = new Set(uses.filter((use) => use.id === use.edge.id).map((use) => use.edge));
  for (const shell of body.shells.filter(({ closed, declared }) => declared && (closed || sheets))) {
    const users = facesAtEdges(shell);
    for (const twins of twinEdges(freeEdges(users), reach)) {
      const { kept, spare, opposed } = twins;
      const [[face], [other]] = [users.get(kept) ?? [], users.get(spare) ?? []];
      // A face meets itself only at a seam; otherwise it is a sliver.
      if (face === other && !face.surface?.ranges.some((range) => range.period)) continue;
      if (bare.has(spare) || !model.typeOf(kept.id)) continue;
      const [start, end] = opposed ? [spare.end, spare.start] : [spare.start, spare.end];
      if (weld.join(kept.start, start) && weld.join(kept.end, end)) sewn.set(spare, twins);
    }
  }
  for (const { id, edge } of uses) {
    const twins = sewn.get(edge);
    if (!twins) continue;
    setAttribute(model, id, 'ORIENTED_EDGE', 3, new Ref(twins.kept.id));
    if (twins.opposed) invert.flag(id, 'ORIENTED_EDGE', 4);
  }
  return [...sewn.keys()].map((edge) => edge.id);
}
