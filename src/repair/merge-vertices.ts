import { diagnoseLoop } from '../check/topology/loops';
import { count } from '../check/words';
import { Ref } from '../part21/value';
import { edgesOf, facesOf } from '../shape/brep';
import type { Vertex } from '../shape/brep';
import { setAttribute } from './edits';
import type { Repair } from './repair';

export const MERGE_VERTICES: Repair = {
  name: 'merge-vertices',
  kind: 'safe',
  title: 'Merge split vertices',
  explanation:
    'Where a loop breaks between two vertices that are one place, every edge is given the vertex that more edges use. The other is deleted if nothing refers to it any more.',
  summarise: (mended) => `Merged ${count(mended, 'split vertex', 'split vertices')}.`,
  mend(body, model) {
    const faces = facesOf(body.shells);
    const splits = faces.flatMap((face) =>
      face.loops.flatMap((loop) => diagnoseLoop(loop, body.uncertainty)?.splits ?? []),
    );
    if (splits.length === 0) return 0;
    const edges = edgesOf(faces).filter((edge) => !edge.implied);
    const uses = new Map<Vertex, number>();
    for (const edge of edges) for (const end of [edge.start, edge.end]) uses.set(end, (uses.get(end) ?? 0) + 1);

    const merged = new Map<Vertex, Vertex>();
    const survivor = (vertex: Vertex): Vertex => {
      for (let next = merged.get(vertex); next; next = merged.get(vertex)) vertex = next;
      return vertex;
    };
    // Joining the ends of a tiny edge would turn it into a closed one.
    const tiny = edges.filter((edge) => edge.goesRound === false);
    for (const pair of splits) {
      const [kept, twin] = pair.map(survivor).sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0) || a.id - b.id);
      const closesTiny = tiny.some(({ start, end }) =>
        [kept, twin].every((vertex) => survivor(start) === vertex || survivor(end) === vertex),
      );
      if (kept !== twin && uses.has(twin) && !closesTiny) merged.set(twin, kept);
    }
    for (const { id, start, end } of edges) {
      if (merged.has(start)) setAttribute(model, id, 'EDGE', 1, new Ref(survivor(start).id));
      if (merged.has(end)) setAttribute(model, id, 'EDGE', 2, new Ref(survivor(end).id));
    }
    for (const { id } of [...merged.keys()].filter((twin) => model.referrers(twin.id).length === 0)) model.delete(id);
    return merged.size;
  },
};
