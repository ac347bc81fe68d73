import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Box } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vec3';
import { distinctFaceUses } from '../../mesh/body/orientation';
import { polylineLength } from '../../modelling/samples';
import { endOf, reverseUse, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Face, Shell, Vertex } from '../../shape/brep';
import { chainUses, isClosedChain } from '../../shape/topology/chain';
import { probesAlong } from '../../shape/topology/edge-span';

const SEGMENTS = 12;

/** A closed chain of edges, in the direction in which the face that it should bound runs through them. */
export class Rim {
  /** Points along each edge, in that direction. */
  readonly curves: readonly (readonly Vec3[])[];
  readonly points: readonly Vec3[];
  readonly box: Box;
  readonly length: number;

  /** `neighbours` has the face beyond each edge that has one, turned as its shell uses it. */
  constructor(
    readonly uses: readonly EdgeUse[],
    readonly neighbours: ReadonlyMap<Edge, Face>,
  ) {
    this.curves = this.sampled(SEGMENTS);
    this.points = this.curves.flat();
    this.box = Box.around(this.points);
    this.length = polylineLength(this.points);
  }

  get edgeIds(): number[] {
    return [...new Set(this.uses.map(({ edge }) => edge.id))];
  }

  /** The faces beyond it, each once. */
  get faces(): Face[] {
    return [...new Set(this.uses.flatMap(({ edge }) => this.neighbours.get(edge) ?? []))];
  }

  sampled(segments: number): Vec3[][] {
    return this.uses.map(({ edge, forward }) =>
      forward ? probesAlong(edge, segments) : probesAlong(edge, segments).reverse(),
    );
  }
}

/** A closed chain that passes a vertex twice, as the rims of two openings that touch do, in its simple parts. */
function simpleCycles(chain: readonly EdgeUse[]): EdgeUse[][] {
  const cycles = [];
  const path: EdgeUse[] = [];
  const places = new Map<Vertex, number>();
  for (const use of chain) {
    places.set(startOf(use), path.push(use) - 1);
    const from = places.get(endOf(use));
    if (from === undefined) continue;
    const cycle = path.splice(from);
    for (const each of cycle) places.delete(startOf(each));
    cycles.push(cycle);
  }
  return cycles;
}

/** The free edges of a shell, each run through against the face that it has. */
export function freeUses(shell: Shell): { uses: EdgeUse[]; neighbours: Map<Edge, Face> } {
  const free = new Set(freeEdges(facesAtEdges(shell)));
  const neighbours = new Map<Edge, Face>();
  const uses = [];
  for (const { face, reversed } of distinctFaceUses(shell)) {
    const turned = reversed ? { ...face, sameSense: !face.sameSense } : face;
    for (const loop of face.loops) {
      for (const use of loop.uses) {
        if (!free.delete(use.edge)) continue;
        neighbours.set(use.edge, turned);
        uses.push(loop.orientation === reversed ? use : reverseUse(use));
      }
    }
  }
  return { uses, neighbours };
}

/** The closed chains of free edges, the largest first. Edges with no usable curve are on none. */
export function rimsOf(shell: Shell): Rim[] {
  const { uses, neighbours } = freeUses(shell);
  return linkedGroups(uses, ({ edge }) => [edge.start, edge.end])
    .flatMap((group) => chainUses(group).filter(isClosedChain).flatMap(simpleCycles))
    .filter((cycle) => cycle.every(({ edge }) => !edge.problem))
    .map((cycle) => new Rim(cycle, neighbours))
    .sort((a, b) => b.box.diagonal - a.box.diagonal);
}
