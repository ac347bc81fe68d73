import { distance } from '../geometry/vec3';
import { endOf, reverseUse, startOf } from '../shape/brep';
import type { Edge, Face, Vertex } from '../shape/brep';
import { chainUses, withoutSeams } from '../shape/chain';
import { Chart } from './chart';
import type { Tolerance } from './quality';
import { SampledEdge } from './sampled-edge';
import type { Sample } from './sampled-edge';
import type { Circuit } from './trace';

/** The edges of a body, each sampled once for all its faces. That is what makes the mesh of a solid closed. */
export class Boundaries {
  private readonly circuits = new Map<Face, Circuit[]>();
  private readonly charts = new Map<Face, Chart>();
  private readonly users = new Map<Edge, Face[]>();
  private readonly edges = new Map<Edge, SampledEdge>();
  private readonly samples = new Map<Vertex, Sample>();
  private readonly welded = new Map<Vertex, Vertex>();

  constructor(
    faces: readonly Face[],
    readonly tolerance: Tolerance,
  ) {
    for (const face of faces) {
      const circuits = face.loops.flatMap((loop) =>
        chainUses(loop.uses).map((uses) => ({
          loop,
          uses: loop.orientation === face.sameSense ? uses : uses.map(reverseUse).reverse(),
        })),
      );
      // A sphere's chart is turned, so its seams would be slits in the middle of the face.
      const seamless = ({ loop, uses }: Circuit) => withoutSeams(uses).map((run) => ({ loop, uses: run }));
      this.circuits.set(face, face.surface?.kind === 'sphere' ? circuits.flatMap(seamless) : circuits);
      for (const { uses } of circuits) {
        uses.forEach((use, i) => {
          const users = this.users.get(use.edge);
          if (!users) this.users.set(use.edge, [face]);
          else if (!users.includes(face)) users.push(face);
          this.weld(endOf(use), startOf(uses[(i + 1) % uses.length]));
        });
      }
    }
  }

  circuitsOf(face: Face): readonly Circuit[] {
    return this.circuits.get(face) ?? [];
  }

  facesAt(edge: Edge): readonly Face[] {
    return this.users.get(edge) ?? [];
  }

  chartOf(face: Face): Chart | undefined {
    let chart = this.charts.get(face);
    if (!chart && face.surface) this.charts.set(face, (chart = new Chart(face, face.surface)));
    return chart;
  }

  sampled(edge: Edge): SampledEdge {
    let sampled = this.edges.get(edge);
    if (!sampled) {
      const charts = this.facesAt(edge).flatMap((face) => this.chartOf(face) ?? []);
      sampled = new SampledEdge(edge, this.sampleAt(edge.start), this.sampleAt(edge.end), charts, this.tolerance);
      this.edges.set(edge, sampled);
    }
    return sampled;
  }

  /** Vertices at which a loop should join and that are too close to see apart are drawn as one. */
  private weld(a: Vertex, b: Vertex): void {
    if (a === b || distance(a.point, b.point) > this.tolerance.chord) return;
    const [first, second] = [this.representative(a), this.representative(b)];
    if (first !== second) this.welded.set(second, first);
  }

  private representative(vertex: Vertex): Vertex {
    for (let next = this.welded.get(vertex); next; next = this.welded.get(vertex)) vertex = next;
    return vertex;
  }

  private sampleAt(vertex: Vertex): Sample {
    const key = this.representative(vertex);
    let sample = this.samples.get(key);
    if (!sample) this.samples.set(key, (sample = { point: key.point }));
    return sample;
  }
}
