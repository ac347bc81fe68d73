import { distance } from '../../geometry/vec3';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face, Vertex } from '../../shape/brep';
import { replaceVertices } from './rewire';

interface Cluster {
  kept: Vertex;
  readonly vertices: Vertex[];
  readonly edges: Edge[];
}

/** Vertices of some faces that are to become one. Each group keeps one of them, and its point. */
export class Weld {
  private readonly clusters = new Map<Vertex, Cluster>();
  private readonly gone = new Set<Edge>();

  constructor(faces: readonly Face[]) {
    this.add(edgesOf(faces));
  }

  /** Edges whose two ends must stay apart. */
  add(edges: readonly Edge[]): void {
    for (const edge of edges) {
      for (const end of [edge.start, edge.end]) {
        if (!this.clusters.get(end)?.edges.push(edge))
          this.clusters.set(end, { kept: end, vertices: [end], edges: [edge] });
      }
    }
  }

  /** mm. The furthest that a vertex is from the one that takes its place. */
  get moved(): number {
    return [...this.clusters].reduce((most, [{ point }, { kept }]) => Math.max(most, distance(point, kept.point)), 0);
  }

  isOne(a: Vertex, b: Vertex): boolean {
    return this.clusters.get(a) === this.clusters.get(b);
  }

  /** No vertex is replaced by one further away than `reach`, however many joins lead there. */
  canJoin(a: Vertex, b: Vertex, reach: number): boolean {
    return this.survivor(a, b, reach) !== undefined;
  }

  /** Whether the two are one afterwards. The vertex that most edges use stays, if it is near enough to all. */
  join(a: Vertex, b: Vertex, reach: number): boolean {
    const kept = this.survivor(a, b, reach);
    if (kept) this.merge(a, b, kept);
    return kept !== undefined;
  }

  /** Makes the ends of an edge that is going to be removed the one vertex `kept`. */
  collapse(edge: Edge, kept: Vertex): void {
    this.gone.add(edge);
    this.merge(edge.start, edge.end, kept);
  }

  /** The faces with the vertices that stay. */
  apply(faces: readonly Face[]): Face[] {
    return replaceVertices(faces, (vertex) => this.clusters.get(vertex)?.kept ?? vertex);
  }

  private survivor(a: Vertex, b: Vertex, reach: number): Vertex | undefined {
    const [first, second] = [this.clusters.get(a), this.clusters.get(b)];
    if (!first || !second || first === second) return first === second ? first?.kept : undefined;
    const [winner, loser] = [first, second].sort((p, q) => q.edges.length - p.edges.length || p.kept.id - q.kept.id);
    // Joining the ends of a short edge would turn it into a closed one.
    const spans = (edge: Edge) => [edge.start, edge.end].some((end) => this.clusters.get(end) === winner);
    if (loser.edges.some((edge) => !this.gone.has(edge) && !edge.goesRound && spans(edge))) return undefined;
    const all = [...winner.vertices, ...loser.vertices];
    return [winner.kept, ...all].find((kept) => all.every(({ point }) => distance(point, kept.point) <= reach));
  }

  private merge(a: Vertex, b: Vertex, kept: Vertex): void {
    const [first, second] = [this.clusters.get(a), this.clusters.get(b)];
    if (!first || !second || first === second) return;
    first.kept = kept;
    first.vertices.push(...second.vertices);
    first.edges.push(...second.edges);
    for (const vertex of second.vertices) this.clusters.set(vertex, first);
  }
}
