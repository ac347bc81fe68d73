import { Box } from '../../../geometry/box';
import type { Curve } from '../../../geometry/curve';
import { enclose } from '../../../geometry/interval';
import { IDENTITY, frame, transformPoint } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import { addScaled, normalise, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { sampleCurve } from '../../../mesh/edges/sample-curve';
import type { Tolerance } from '../../../mesh/quality';

/** In millimetres from `origin`, so that single precision is enough. */
export interface PackedSketch {
  readonly origin: Vec3;
  /** Two points for each segment. */
  readonly lines: Float32Array;
  readonly points: Float32Array;
  readonly triangles: Float32Array;
  readonly captions: readonly { readonly at: Vec3; readonly text: string }[];
}

const SMOOTH: Tolerance = { chord: Infinity, angle: 0.12 };

/** Gathers lines, points, triangles and captions to lay over a model. */
export class Sketch {
  readonly lines: Vec3[] = [];
  readonly points: Vec3[] = [];
  readonly triangles: Vec3[] = [];
  readonly captions: { at: Vec3; text: string }[] = [];

  get isEmpty(): boolean {
    return this.lines.length + this.points.length + this.triangles.length + this.captions.length === 0;
  }

  polyline(points: readonly Vec3[]): void {
    for (let i = 1; i < points.length; i++) this.lines.push(points[i - 1], points[i]);
  }

  curve(curve: Curve, from = curve.range.first, to = curve.range.last, tolerance = SMOOTH): void {
    const stops =
      curve.kind === 'polyline' ? enclose(from, curve.joints?.(from, to), to) : sampleCurve(curve, from, to, tolerance);
    this.polyline(stops.map((t) => curve.point(t)));
  }

  /** Its head has four barbs, so that it reads from every side. */
  arrow(from: Vec3, direction: Vec3, length: number, head = length / 5): Vec3 {
    const { x, y, z } = frame(from, normalise(direction));
    const tip = addScaled(from, z, length);
    const neck = addScaled(tip, z, -head);
    this.lines.push(from, tip);
    for (const side of [x, y]) this.polyline([addScaled(neck, side, head / 3), tip, addScaled(neck, side, -head / 3)]);
    return tip;
  }

  pack(matrix: Mat4 = IDENTITY): PackedSketch {
    const box = new Box();
    const all = [this.lines, this.points, this.triangles, this.captions.map(({ at }) => at)];
    for (const points of all) for (const point of points) if (point.every(Number.isFinite)) box.add(point);
    const origin = transformPoint(matrix, box.centre);
    const moved = (point: Vec3) => subtract(transformPoint(matrix, point), origin);
    const packed = (points: readonly Vec3[]) => {
      const array = new Float32Array(3 * points.length);
      points.forEach((point, i) => array.set(moved(point), 3 * i));
      return array;
    };
    return {
      origin,
      lines: packed(this.lines),
      points: packed(this.points),
      triangles: packed(this.triangles),
      captions: this.captions.map(({ at, text }) => ({ at: moved(at), text })),
    };
  }
}
