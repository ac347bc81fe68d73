import { BufferAttribute, Mesh } from 'three';
import type { Material } from 'three';
import type { Mat4, Vec3 } from '../../session/view-data';
import type { GapDetail } from '../../session/views/faults/gap';
import { Box } from '../drawing/box';
import { inLayer, instanced, occurrenceBuffer, paint, strokes } from './geometry';
import type { Drawable } from './geometry';
import type { Materials } from './materials';
import { release } from './staged-bodies';

/** Exact geometry at one place, in axes of its own that start there, so that it stays steady however close the view is. */
export interface Detail {
  readonly gap: GapDetail;
  /** In the drawing's axes. */
  readonly centre: Vec3;
  /** The turn and the scale of its occurrence. */
  readonly matrix: Mat4;
  /** In the drawing's millimetres. */
  readonly reach: number;
  /** In a view of a smaller radius the mesh is too rough, and the detail takes its place. */
  readonly aloneWithin: number;
}

export interface StagedDetail extends Pick<Detail, 'centre' | 'aloneWithin'> {
  readonly extent: Box;
  /** Drawn only in place of the mesh. */
  readonly surroundings: readonly Drawable[];
  readonly sides: readonly Drawable[];
}

/** The objects for a detail: one side of the gap in the colour of the highlight, the other in that of marks. */
export class DetailObjects {
  readonly #inks;
  #objects: readonly Drawable[] = [];

  constructor(private readonly materials: Materials) {
    this.#inks = materials.createDetailMaterials();
  }

  update(detail: Detail | undefined): StagedDetail | undefined {
    release(this.#objects);
    this.#objects = [];
    if (!detail) return undefined;
    const { gap, centre, matrix, reach, aloneWithin } = detail;
    const places = occurrenceBuffer([{ placement: 0, matrix }]);
    let order = 0;
    const stroke = (segments: ArrayLike<number>, inks: readonly Material[]): Drawable[] => {
      const geometry = strokes(places, Float32Array.from(segments));
      return segments.length > 0 ? inks.map((ink) => inLayer(++order, new Mesh(geometry, ink))) : [];
    };
    const faces = paint(instanced(places, gap.triangles), []).setAttribute(
      'normal',
      new BufferAttribute(gap.normals, 3),
    );
    const surroundings = [inLayer(0, new Mesh(faces, this.#inks.faces)), ...stroke(gap.lines, [this.#inks.edges])];
    const [first, second] = gap.sides;
    const { highlight, mark } = this.materials.pens;
    const sides = [
      ...stroke(second.lines, mark.line),
      ...stroke(first.lines, highlight.line),
      ...stroke([...first.point, ...second.point], this.#inks.dimension),
      ...stroke([...second.point, ...second.point], mark.dot),
      ...stroke([...first.point, ...first.point], highlight.dot),
    ];
    this.#objects = [...surroundings, ...sides];
    const extent = new Box();
    for (const sign of [-1, 1]) extent.add([sign * reach, sign * reach, sign * reach]);
    return { centre, aloneWithin, extent, surroundings, sides };
  }
}
