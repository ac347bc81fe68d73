import { DerivedKey } from '../base/derived';
import { atOnce } from '../base/work';
import { measureBody } from '../mesh/mass/mass';
import type { MassProperties } from '../mesh/mass/mass';
import { holdersOf } from '../shape/assembly/holders';
import { edgesOf, facesOf } from '../shape/brep';
import type { Body, Edge, Face } from '../shape/brep';
import type { Shapes } from '../shape/shapes';
import { areaOf, lengthOf } from './sizes';

/** The faces and edges that each instance in a body is made of. */
interface Contents {
  readonly faces: Map<number, readonly Face[]>;
  readonly edges: Map<number, Set<Edge>>;
}

const CONTENTS = new DerivedKey<Contents>('contents');

function listContents(body: Body): Contents {
  const faces = new Map<number, readonly Face[]>();
  const edges = new Map<number, Set<Edge>>();
  const note = (edge: Edge, ...ids: number[]) =>
    ids.forEach((id) => edges.set(id, (edges.get(id) ?? new Set<Edge>()).add(edge)));
  for (const shell of body.shells)
    for (const id of [shell.id, shell.orientedId ?? shell.id]) faces.set(id, facesOf([shell]));
  for (const face of facesOf(body.shells)) {
    // The faces that a primitive implies all have its number.
    if (face.id !== body.id) faces.set(face.id, [face]);
    for (const loop of face.loops) for (const use of loop.uses) note(use.edge, use.id, loop.id, loop.boundId, face.id);
  }
  for (const edge of edgesOf(facesOf(body.shells))) note(edge, edge.id);
  for (const edge of body.wires) note(edge, edge.id, body.id);
  return { faces, edges };
}

/** Exact sizes of instances, in millimetres and before any placement. Nothing for one that has no such size. */
export class Sizes {
  private commonUnit: number | null | undefined;

  constructor(private readonly shapes: Shapes) {}

  /** Of an edge, a loop, all edges of a face, or curves that are drawn. */
  length(id: number): number | undefined {
    const edges = this.around(id)?.contents.edges.get(id);
    return edges && [...edges].reduce((sum, edge) => sum + lengthOf(edge), 0);
  }

  /** Of a face, a shell or a body. */
  area(id: number): number | undefined {
    const found = this.around(id);
    if (found?.body.id === id) return found.body.kind === 'wire' ? undefined : this.mass(found.body)?.area;
    const area = found?.contents.faces.get(id)?.reduce((sum, face) => sum + (areaOf(face) ?? NaN), 0);
    return Number.isNaN(area) ? undefined : area;
  }

  volume(id: number): number | undefined {
    const found = this.around(id);
    return found?.body.id === id && found.body.kind === 'solid' ? this.mass(found.body)?.volume : undefined;
  }

  /** Millimetres in the unit of length in which the instance is written. */
  unit(id: number): number | undefined {
    if (this.commonUnit === undefined) {
      const units = new Set(this.shapes.items.map(({ units }) => units.length));
      this.commonUnit = units.size === 1 ? [...units][0] : null;
    }
    return this.commonUnit ?? holdersOf(this.shapes, id).at(0)?.units.length;
  }

  private mass(body: Body): MassProperties | undefined {
    const mass = atOnce(measureBody(body));
    return mass.complete ? mass : undefined;
  }

  private around(id: number) {
    const item = holdersOf(this.shapes, id).at(0);
    if (!item) return undefined;
    const body = this.shapes.body(item);
    return { body, contents: body.derived.obtain(CONTENTS, () => listContents(body)) };
  }
}
