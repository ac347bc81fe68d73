import { MultiMap } from '../../base/multi-map';
import { linkedGroups } from '../../check/topology/groups';
import { endOf, facesOf, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Face, Shell, Vertex } from '../../shape/brep';
import { changeLoops, replaceVertices, sidesOf } from './rewire';
import { pairsRound } from './round-edge';
import { copyOfVertex } from './write-back';

/** Gives each fan of faces round one of these vertices a vertex of its own. */
function partVertices(faces: readonly Face[], vertices: ReadonlySet<Vertex>): Face[] {
  const corners = new MultiMap<Vertex, Edge[]>();
  for (const { uses } of faces.flatMap(({ loops }) => loops)) {
    uses.forEach((use, i) => {
      const next = uses[(i + 1) % uses.length];
      for (const vertex of new Set([endOf(use), startOf(next)]))
        if (vertices.has(vertex)) corners.add(vertex, [use.edge, next.edge]);
    });
  }
  const copies = new Map<Vertex, Map<Edge, Vertex>>();
  for (const [vertex, all] of corners) {
    const [, ...fans] = linkedGroups(all, (corner) => corner);
    const entries = fans.flatMap((fan) => {
      const copy = copyOfVertex(vertex);
      return fan.flat().map((edge) => [edge, copy] as const);
    });
    copies.set(vertex, new Map(entries));
  }
  return replaceVertices(faces, (vertex, edge) => copies.get(vertex)?.get(edge) ?? vertex);
}

/** The faces of a shell with two at each of the `chosen` edges, and the edges at which they could not be paired. */
export function partedFaces(shell: Shell, chosen: (edge: Edge) => boolean): { faces: Face[]; tangled: Edge[] } {
  const faces = facesOf([shell]);
  const reversed = new Set(shell.faces.flatMap((use) => (use.reversed === shell.reversed ? [] : use.face)));
  const parted = new Map<EdgeUse, Edge>();
  const ends = new Set<Vertex>();
  const tangled: Edge[] = [];
  for (const [edge, sides] of sidesOf(faces)) {
    if (sides.length <= 2 || !chosen(edge)) continue;
    const pairs = pairsRound(sides, ({ face }) => reversed.has(face));
    if (!pairs) tangled.push(edge);
    for (const pair of pairs ?? []) {
      const own = { ...edge };
      for (const { use } of pair) parted.set(use, own);
      ends.add(edge.start).add(edge.end);
    }
  }
  const withOwnEdge = (use: EdgeUse) => (parted.has(use) ? { ...use, edge: parted.get(use) as Edge } : use);
  return {
    faces: partVertices(
      changeLoops(faces, ({ uses }) => uses.map(withOwnEdge)),
      ends,
    ),
    tangled,
  };
}
