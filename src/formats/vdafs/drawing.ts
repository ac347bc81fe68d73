import { IDENTITY, determinant, transformPoint } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { add, length } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { segment, wholeSpline } from '../../writer/forms';
import type { Arc } from '../../writer/forms';
import type { StepWriter } from '../foreign/step-writer';
import type { Kinds } from './elements';
import { placeCircle } from './geometry';
import { arcOf, isAnticlockwise } from './pieces';

export interface Drawn {
  readonly faces?: readonly number[];
  readonly wires?: readonly number[];
  readonly points?: readonly number[];
}

/** Writes elements as one matrix places them. */
export class Pen {
  private readonly placed = new WeakMap<object, object>();

  constructor(
    readonly writer: StepWriter,
    readonly matrix: Mat4,
  ) {}

  /** A mirror image has its normal on the other side. */
  get sameSense(): boolean {
    return determinant(this.matrix) > 0;
  }

  place<Form extends { readonly points: readonly Vec3[] }>(form: Form): Form {
    const { matrix, placed } = this;
    if (matrix === IDENTITY) return form;
    if (!placed.has(form)) placed.set(form, { ...form, points: form.points.map((p) => transformPoint(matrix, p)) });
    return placed.get(form) as Form;
  }

  arc(arc: Arc): Arc {
    return arc.curve.kind === 'spline' ? { ...arc, curve: this.place(arc.curve) } : arc;
  }

  wire(arc: Arc, name: string): Drawn {
    return { wires: [this.writer.geometry.wire(this.arc(arc), name)] };
  }

  points(points: readonly Vec3[], name: string): Drawn {
    return { points: this.place({ points }).points.map((point) => this.writer.geometry.point(point, name)) };
  }
}

export type Drawable = 'FACE' | 'SURF' | 'CONS' | 'CURVE' | 'CIRCLE' | 'POINT' | 'PSET' | 'MDI';

export const DRAWERS: { [Name in Drawable]: (element: Kinds[Name], pen: Pen, name: string) => Drawn } = {
  FACE({ surface, loops }, pen, name) {
    const boundaries = loops.map((loop) => ({
      arcs: loop.map((piece) => pen.arc(arcOf(piece))),
      anticlockwise: isAnticlockwise(loop),
    }));
    return { faces: [pen.writer.faces.trimmed(pen.place(surface), boundaries, { name, sameSense: pen.sameSense })] };
  },
  SURF(form, pen, name) {
    const [{ faces }, surface] = [pen.writer, pen.place(form)];
    return { faces: [faces.trimmed(surface, [faces.natural(surface)], { name, sameSense: pen.sameSense })] };
  },
  CONS: (cons, pen, name) => pen.wire(arcOf({ ...wholeSpline(cons.trace), cons }), name),
  CURVE: (form, pen, name) => pen.wire(wholeSpline(form), name),
  CIRCLE: (circle, pen, name) => pen.wire(placeCircle(circle, pen.matrix), name),
  POINT: (point, pen, name) => pen.points([point], name),
  PSET: (points, pen, name) => pen.points(points, name),
  MDI(entries, pen, name) {
    const wires = entries
      .filter(({ vector }) => length(vector) > 0)
      .map(({ point, vector }) => pen.place({ points: [point, add(point, vector)] }).points)
      .map(([start, end]) => pen.writer.geometry.wire(segment(start, end), name));
    const points = entries.map(({ point }) => point);
    return { ...pen.points(points, name), wires };
  },
};
