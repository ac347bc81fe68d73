import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Instance } from '../../part21/value';
import { edgesOf, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Face, Loop, Vertex } from '../../shape/brep';
import type { ModelWriter } from '../../writer/model-writer';
import { deleteUnusedTrees, setAttribute, setReferences } from '../edits';
import type { Step } from '../repair';
import { usersOf } from './rewire';

/** A face as it was read, and as it is to be. */
export interface Rewired {
  readonly before: Face;
  readonly after: Face;
}

export const changedFaces = (before: readonly Face[], after: readonly Face[]): Rewired[] =>
  before.flatMap((face, i) => (face === after[i] ? [] : { before: face, after: after[i] }));

/** The changed faces in groups that can be written without each other. */
function independentChanges(before: readonly Face[], after: readonly Face[]): Rewired[][] {
  return linkedGroups(changedFaces(before, after), (change) =>
    edgesOf([change.before, change.after]).flatMap(({ start, end }) => [start.id, end.id]),
  );
}

/** Of the elements that carry one number, one keeps the instance and the others get copies of it. */
class Rewriter {
  private readonly ids = new Map<Edge | Vertex, number>();
  private readonly taken = new Set<number>();
  private readonly oldEdges: Map<number, Edge>;

  constructor(
    private readonly out: ModelWriter,
    changes: readonly Rewired[],
  ) {
    const edges = edgesOf(changes.map(({ before }) => before));
    this.oldEdges = new Map(edges.map((edge) => [edge.id, edge]));
    const now = usersOf(changes.map(({ after }) => after));
    for (const edge of edges) if (now.has(edge) && !edge.implied) this.ids.set(edge, this.claim(edge.id));
    // Every copy is made before its original is edited.
    for (const edge of now.keys()) if (!this.ids.has(edge) && !edge.implied) this.ids.set(edge, this.claim(edge.id));
    for (const [edge, faces] of now) {
      if (edge.implied) continue;
      this.setEnds(edge);
      if (faces.length === 2 && faces[0] === faces[1]) this.dropPcurves(edge);
    }
  }

  loop(before: Loop, { id, uses }: Loop): void {
    const { model } = this.out;
    if (this.taken.has(id)) return;
    this.taken.add(id);
    if (isA(model, id, 'POLY_LOOP')) {
      const corners = uses.map((use) => startOf(use).id);
      return setReferences(model, id, 'POLY_LOOP', 'polygon', corners);
    }
    const old = new Map(before.uses.map((use) => [use.id, use]));
    const listed = uses.map((use) => this.use(use, old.get(use.id)));
    if (listed.join() !== before.uses.map((use) => use.id).join())
      setReferences(model, id, 'EDGE_LOOP', 'edgeList', listed);
  }

  private use({ id, edge, forward }: EdgeUse, old: EdgeUse | undefined): number {
    const { model, topology } = this.out;
    const element = this.ids.get(edge) as number;
    const isSame = old?.edge.id === element && old.forward === forward;
    // Some files list an edge itself where an oriented edge belongs.
    if (!old || old.edge.id === id) return isSame ? id : topology.orientedEdge(element, forward);
    if (this.taken.has(id)) return topology.orientedEdge(element, forward);
    this.taken.add(id);
    if (isSame) return id;
    setAttribute(model, id, 'ORIENTED_EDGE', 'edgeElement', ref(element));
    setAttribute(model, id, 'ORIENTED_EDGE', 'orientation', forward);
    return id;
  }

  private setEnds(edge: Edge): void {
    const old = this.oldEdges.get(edge.id);
    const id = this.ids.get(edge) as number;
    if (edge.start !== old?.start) setAttribute(this.out.model, id, 'EDGE', 'edgeStart', ref(this.vertex(edge.start)));
    if (edge.end !== old?.end) setAttribute(this.out.model, id, 'EDGE', 'edgeEnd', ref(this.vertex(edge.end)));
  }

  /** A seam needs a pcurve for each side. With one only, importers put both sides in the same place. */
  private dropPcurves(edge: Edge): void {
    const { model } = this.out;
    const id = this.ids.get(edge) as number;
    const curve = isA(model, id, 'EDGE_CURVE') && Entity.read(model, id, 'EDGE_CURVE').optionalRef('edgeGeometry');
    if (!curve || !isA(model, curve, 'SURFACE_CURVE')) return;
    const entity = Entity.read(model, curve, 'SURFACE_CURVE');
    if (entity.someRefs('associatedGeometry').length > 1) return;
    setAttribute(model, id, 'EDGE_CURVE', 'edgeGeometry', ref(entity.ref('curve3d')));
    deleteUnusedTrees(model, [curve]);
  }

  private vertex(vertex: Vertex): number {
    if (!('copied' in vertex)) return vertex.id;
    if (!this.ids.has(vertex)) this.ids.set(vertex, this.copy(vertex.id));
    return this.ids.get(vertex) as number;
  }

  private claim(id: number): number {
    if (this.taken.has(id)) return this.copy(id);
    this.taken.add(id);
    return id;
  }

  private copy(id: number): number {
    const { model } = this.out;
    return model.insert({ ...(model.get(id) as Instance), id: model.nextId });
  }
}

/** Another vertex in the same place. It is written as an instance of its own. */
export const copyOfVertex = (vertex: Vertex): Vertex & { copied: true } => ({ ...vertex, copied: true });

/** Makes the file say what the faces have become, and deletes what nothing uses any more. */
export function writeBack(out: ModelWriter, changes: readonly Rewired[]): void {
  const rewriter = new Rewriter(out, changes);
  const former: number[] = [];
  for (const { before, after } of changes) {
    after.loops.forEach((loop, i) => {
      if (loop === before.loops[i]) return;
      rewriter.loop(before.loops[i], loop);
      for (const { id, edge } of before.loops[i].uses) former.push(id, edge.id, edge.start.id, edge.end.id);
    });
  }
  deleteUnusedTrees(out.model, former);
}

/** A step for each group of changes. `claim` gives the number of faults that one mends, and what else it says of itself. */
export function rewiringSteps(
  before: readonly Face[],
  after: readonly Face[],
  claim: (changes: readonly Rewired[]) => Omit<Step, 'apply'> & { readonly mended: number },
): Step[] {
  return independentChanges(before, after).map((changes) => {
    const { mended, ...rest } = claim(changes);
    return { ...rest, apply: ({ out }) => (writeBack(out, changes), mended) };
  });
}

/** By how many the things that `list` finds in the faces have become fewer. */
export const fewer = (changes: readonly Rewired[], list: (faces: Face[]) => readonly unknown[]): number =>
  new Set(list(changes.map(({ before }) => before))).size - new Set(list(changes.map(({ after }) => after))).size;

export const verticesOf = (faces: readonly Face[]): Vertex[] =>
  edgesOf(faces).flatMap(({ start, end }) => [start, end]);
