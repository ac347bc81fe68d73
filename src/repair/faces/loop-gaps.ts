import { MultiMap } from '../../base/multi-map';
import { Entity, isA, optional } from '../../entities/entity';
import type { Model } from '../../model/model';
import { endOf, facesOf, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Face, Loop, Shell, Vertex } from '../../shape/brep';
import { deleteUnusedTrees, setReferences } from '../edits';
import type { Tools } from '../repair';

/** A loop from which edges are missing. Its uses are in their order, as far as they go. */
export interface BrokenLoop {
  readonly face: Face;
  readonly loop: Loop;
  /** Without those that belong elsewhere. */
  readonly uses: readonly EdgeUse[];
}

/** After the use at `index`, the loop should go on from one vertex to another. */
export interface Gap {
  readonly index: number;
  readonly from: Vertex;
  readonly to: Vertex;
}

/** A use to be written. Its edge may be new too. */
export interface NewUse {
  readonly edge: number;
  readonly forward: boolean;
}

export const gapsIn = (uses: readonly EdgeUse[]): Gap[] =>
  uses
    .map((use, index) => ({ index, from: endOf(use), to: startOf(uses[(index + 1) % uses.length]) }))
    .filter(({ from, to }) => from !== to);

/** Whether an entry of a loop leads to no edge at all, so that nothing is lost with it. */
function isVoid(model: Model, id: number): boolean {
  const element = optional(() => Entity.read(model, id, 'ORIENTED_EDGE').ref('edgeElement'));
  return !isA(model, element ?? id, 'EDGE') || (element === undefined && isA(model, id, 'ORIENTED_EDGE'));
}

/** The edge loops of a shell that may be written anew: all their entries were read, or lead nowhere. */
export function editableLoops(model: Model, shell: Shell): BrokenLoop[] {
  const users = new MultiMap<Edge, Face>();
  const faces = facesOf([shell]);
  for (const face of faces) for (const { uses } of face.loops) for (const { edge } of uses) users.add(edge, face);
  return faces.flatMap((face) =>
    face.loops.flatMap((loop) => {
      const { id, uses } = loop;
      if (!isA(model, id, 'EDGE_LOOP') || uses.length === 0) return [];
      const read = new Set(uses.map((use) => use.id));
      const listed = face.incomplete ? Entity.read(model, id, 'EDGE_LOOP').someRefs('edgeList') : [];
      if (listed.some((entry) => !read.has(entry) && !isVoid(model, entry))) return [];
      const isLoose = (i: number) =>
        [i, i + 1].some((k) => endOf(uses[(k + uses.length - 1) % uses.length]) !== startOf(uses[k % uses.length]));
      // An edge that has its two faces elsewhere, and does not fit in here, is referred to by mistake.
      const kept = uses.filter(
        ({ edge }, i) => !(users.all(edge).length % 2 === 1 && users.all(edge).length > 2 && isLoose(i)),
      );
      return kept.length > 0 ? [{ face, loop, uses: kept }] : [];
    }),
  );
}

/** Writes the loop with new uses after those at some indexes. Returns how many were put in. */
export function insertUses(
  { model, out }: Tools,
  { loop, uses }: BrokenLoop,
  inserted: ReadonlyMap<number, readonly NewUse[]>,
): number {
  const former = Entity.read(model, loop.id, 'EDGE_LOOP').someRefs('edgeList');
  const list = uses.flatMap(({ id }, index) => [
    id,
    ...(inserted.get(index) ?? []).map(({ edge, forward }) => out.topology.orientedEdge(edge, forward)),
  ]);
  setReferences(model, loop.id, 'EDGE_LOOP', 'edgeList', list);
  deleteUnusedTrees(
    model,
    former.filter((id) => isA(model, id, 'ORIENTED_EDGE')),
  );
  return list.length - uses.length;
}
