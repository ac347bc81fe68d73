import { MultiMap } from '../../base/multi-map';
import type { Finding } from '../../check/finding';
import { subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh, MeshedEdge, MeshedFace } from '../../mesh/body/body-mesh';
import type { Elements } from '../../session/view-data';
import { Box, cornersOf, pointAt } from '../../view/drawing/box';

/** Where a fault's marker goes, relative to the mesh's origin. */
export interface Spot {
  /** The index among the faults. */
  readonly fault: number;
  readonly point: Vec3;
  /** Of what is wrong there: 0 for a gap, which is tiny even on a long edge. */
  readonly radius: number;
  /** The body holds the fault's first instance, and so its point is in these axes. */
  readonly leads: boolean;
}

/** All the faults of one body. */
export interface FaultyParts {
  readonly whole: boolean;
  readonly faces: readonly MeshedFace[];
  readonly edges: readonly MeshedEdge[];
  readonly spots: readonly Spot[];
}

/** Finds faults in bodies. Each mesh is gone through once, however many faults there are. */
export class FaultSites {
  readonly #byBody = new MultiMap<number, number>();
  readonly #byFile = new Map<string | undefined, MultiMap<number, number>>();
  readonly #known = new WeakMap<BodyMesh, FaultyParts | undefined>();

  constructor(
    private readonly faults: readonly Finding[],
    elements: readonly Elements[],
  ) {
    elements.forEach(({ file, bodies, faces, edges, vertices }, fault) => {
      const byId = this.#byFile.get(file) ?? new MultiMap<number, number>();
      this.#byFile.set(file, byId);
      for (const key of bodies) this.#byBody.add(key, fault);
      for (const ids of [faces, edges, vertices]) for (const id of ids) byId.add(id, fault);
    });
  }

  /** Nothing for a sound body. */
  in(mesh: BodyMesh): FaultyParts | undefined {
    if (!this.#known.has(mesh)) this.#known.set(mesh, this.#search(mesh));
    return this.#known.get(mesh);
  }

  #search(mesh: BodyMesh): FaultyParts | undefined {
    const byId = this.#byFile.get(mesh.file);
    if (!byId) return undefined;
    const found = new Map<number, { box: Box; on: Vec3; leads: boolean }>();
    const note = (faults: readonly number[], id: number, box: Box, on = box.centre): void => {
      for (const fault of box.isEmpty ? [] : faults) {
        const site = found.get(fault) ?? { box: new Box(), on, leads: false };
        found.set(fault, site);
        site.box.add(box.min);
        site.box.add(box.max);
        site.leads ||= this.faults[fault].instances[0] === id;
      }
    };
    const noteRun = (id: number, points: Float32Array, first: number, count: number, isLine = false): void => {
      const box = new Box();
      for (let k = first; k < first + count; k++) box.add(pointAt(points, k));
      // The middle of an arc's box is not on the arc.
      note(byId.all(id), id, box, isLine && count > 2 ? pointAt(points, first + (count >> 1)) : undefined);
    };

    const faces = mesh.faces.filter(({ id, hidden }) => byId.has(id) && !hidden);
    const edges = mesh.edges.filter(({ id }) => byId.has(id));
    for (const { id, firstVertex, vertexCount } of faces) noteRun(id, mesh.positions, firstVertex, vertexCount);
    for (const { id, firstSegment, segmentCount } of edges)
      noteRun(id, mesh.edgePositions, 2 * firstSegment, 2 * segmentCount, true);
    mesh.vertexIds.forEach((id, k) => byId.has(id) && noteRun(id, mesh.vertexPositions, k, 1));
    const whole = this.#byBody.has(mesh.key);
    if (whole) {
      const box = new Box();
      for (const corner of cornersOf(mesh.bounds)) box.add(corner);
      note(this.#byBody.all(mesh.key), mesh.id, box);
    }
    if (found.size === 0) return undefined;

    const spots = [...found].map(([fault, { box, on, leads }]): Spot => {
      const { point } = this.faults[fault];
      return point
        ? { fault, leads, point: subtract(point, mesh.origin), radius: 0 }
        : { fault, leads, point: on, radius: box.radius };
    });
    return { whole, faces, edges, spots };
  }
}
