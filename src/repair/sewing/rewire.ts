import { MultiMap } from '../../base/multi-map';
import { facesAtEdges } from '../../check/topology/edge-uses';
import { edgesOf, reverseUses } from '../../shape/brep';
import type { Edge, EdgeUse, Face, Loop, Shell, Vertex } from '../../shape/brep';

// Changes to the topology of faces, made in memory. Each returns the faces in the same order, and leaves those that it
// does not change the same objects. A piece or a copy of an element keeps that element's number until it is written.

/** The edges that take the place of one, from its start to its end. */
export type Run = readonly Omit<EdgeUse, 'id'>[];

/** A side of a face: one use of an edge. */
export interface Side {
  readonly face: Face;
  readonly use: EdgeUse;
  /** Whether the edge runs with the face on its left, seen against the face's normal. */
  readonly along: boolean;
}

export function shellOf(faces: readonly Face[], id = 0): Shell {
  return { id, reversed: false, closed: true, isVoid: false, faces: faces.map((face) => ({ face, reversed: false })) };
}

export const usersOf = (faces: readonly Face[]): Map<Edge, Face[]> => facesAtEdges(shellOf(faces));

export function sidesOf(faces: readonly Face[]): MultiMap<Edge, Side> {
  const sides = new MultiMap<Edge, Side>();
  for (const face of faces)
    for (const { uses, orientation } of face.loops)
      for (const use of uses) sides.add(use.edge, { face, use, along: use.forward === orientation });
  return sides;
}

/** A side of a poly loop. It has no instance, and is shared by the polygons that have the same two corners. */
export const isPolygonSide = ({ implied, curve }: Edge): boolean => implied === true && !curve;

export function changeLoops(faces: readonly Face[], change: (loop: Loop, face: Face) => readonly EdgeUse[]): Face[] {
  return faces.map((face) => {
    const loops = face.loops.map((loop) => {
      const uses = change(loop, face);
      const isSame = uses.length === loop.uses.length && uses.every((use, i) => use === loop.uses[i]);
      return isSame ? loop : { ...loop, uses };
    });
    return loops.every((loop, i) => loop === face.loops[i]) ? face : { ...face, loops };
  });
}

export function replaceEdges(faces: readonly Face[], runs: ReadonlyMap<Edge, Run>): Face[] {
  return changeLoops(faces, ({ uses }) =>
    uses.flatMap((use) => {
      const run = runs.get(use.edge)?.map((part) => ({ ...part, id: use.id }));
      return !run ? use : use.forward ? run : reverseUses(run);
    }),
  );
}

export function replaceVertices(faces: readonly Face[], vertexFor: (vertex: Vertex, edge: Edge) => Vertex): Face[] {
  const runs = new Map<Edge, Run>();
  for (const edge of edgesOf(faces)) {
    const [start, end] = [vertexFor(edge.start, edge), vertexFor(edge.end, edge)];
    if (start !== edge.start || end !== edge.end) runs.set(edge, [{ edge: { ...edge, start, end }, forward: true }]);
  }
  return replaceEdges(faces, runs);
}
