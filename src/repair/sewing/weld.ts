import { distance } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { Ref } from '../../part21/value';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face, Vertex } from '../../shape/brep';
import { deleteUnused, deleteUnusedTrees, setAttribute } from '../edits';

interface Cluster {
  readonly kept: Vertex;
  readonly vertices: Vertex[];
  readonly edges: Edge[];
}

/** Vertices of some faces that are to become one. Each group keeps the vertex that most edges use, and its point. */
export class Weld {
  private readonly clusters = new Map<Vertex, Cluster>();
  private readonly edges: Edge[];

  /** No vertex is replaced by one further away than `reach`, however many joins lead there. */
  constructor(
    faces: readonly Face[],
    private readonly reach = Infinity,
  ) {
    this.edges = edgesOf(faces).filter((edge) => !edge.implied);
    for (const edge of this.edges) {
      for (const end of [edge.start, edge.end]) {
        if (!this.clusters.get(end)?.edges.push(edge))
          this.clusters.set(end, { kept: end, vertices: [end], edges: [edge] });
      }
    }
  }

  /** Whether the two are one afterwards. `doomed` is an edge between them that is going to be removed. */
  join(a: Vertex, b: Vertex, doomed?: Edge): boolean {
    const [first, second] = [this.clusters.get(a), this.clusters.get(b)];
    if (!first || !second) return false;
    if (first === second) return true;
    const [winner, loser] = [first, second].sort((p, q) => q.edges.length - p.edges.length || p.kept.id - q.kept.id);
    // Joining the ends of a short edge would turn it into a closed one.
    const spans = (edge: Edge) => [edge.start, edge.end].some((end) => this.clusters.get(end) === winner);
    if (loser.edges.some((edge) => edge !== doomed && !edge.goesRound && spans(edge))) return false;
    if (loser.vertices.some(({ point }) => distance(point, winner.kept.point) > this.reach)) return false;
    winner.vertices.push(...loser.vertices);
    winner.edges.push(...loser.edges);
    for (const vertex of loser.vertices) this.clusters.set(vertex, winner);
    return true;
  }

  /**
   * Gives the edges their new vertices and deletes the old, after the `spare` edges. Returns the number replaced.
   * With `tidy` their curves and points go too: sewing loose faces would leave half of all behind.
   */
  apply(model: Model, spare: readonly number[] = [], tidy = false): number {
    const replaced = new Set<number>();
    for (const { id, start, end } of this.edges) {
      [start, end].forEach((vertex, i) => {
        const kept = this.clusters.get(vertex)?.kept ?? vertex;
        if (kept === vertex || !model.typeOf(id) || !model.typeOf(kept.id)) return;
        setAttribute(model, id, 'EDGE', i === 0 ? 'edgeStart' : 'edgeEnd', new Ref(kept.id));
        replaced.add(vertex.id);
      });
    }
    for (const ids of [spare, replaced]) (tidy ? deleteUnusedTrees : deleteUnused)(model, ids);
    return replaced.size;
  }
}
