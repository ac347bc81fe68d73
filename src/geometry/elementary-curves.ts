import { Curve } from './curve';
import type { Jet } from './curve';
import { FULL_TURN, TURN, UNBOUNDED, modulo } from './interval';
import type { Frame } from './transform';
import { dot, subtract } from './vec3';
import type { Vec3 } from './vec3';

export class Line extends Curve {
  readonly kind = 'line';
  readonly range = UNBOUNDED;

  /** The length of `along` is the speed. */
  constructor(
    readonly origin: Vec3,
    readonly along: Vec3,
  ) {
    super();
  }

  evaluate(t: number, out: Jet): void {
    for (let k = 0; k < 3; k++) {
      out[k] = this.origin[k] + t * this.along[k];
      out[3 + k] = this.along[k];
    }
  }

  override point(t: number): Vec3 {
    const { origin, along } = this;
    return [origin[0] + t * along[0], origin[1] + t * along[1], origin[2] + t * along[2]];
  }

  override project(p: Vec3): number {
    return dot(subtract(p, this.origin), this.along) / dot(this.along, this.along);
  }
}

abstract class Conic extends Curve {
  constructor(readonly frame: Frame) {
    super();
  }

  protected place(x: number, y: number, dx: number, dy: number, out: Jet): void {
    const { frame } = this;
    for (let k = 0; k < 3; k++) {
      out[k] = frame.origin[k] + x * frame.x[k] + y * frame.y[k];
      out[3 + k] = dx * frame.x[k] + dy * frame.y[k];
    }
  }

  protected inPlane(p: Vec3): [number, number] {
    const offset = subtract(p, this.frame.origin);
    return [dot(offset, this.frame.x), dot(offset, this.frame.y)];
  }
}

/** Either semi-axis may be the longer one. With equal ones it is a circle. */
export class Ellipse extends Conic {
  readonly kind: 'circle' | 'ellipse';
  readonly range = FULL_TURN;

  constructor(
    frame: Frame,
    readonly semiAxisX: number,
    readonly semiAxisY: number,
  ) {
    super(frame);
    this.kind = semiAxisX === semiAxisY ? 'circle' : 'ellipse';
  }

  evaluate(t: number, out: Jet): void {
    const cos = Math.cos(t);
    const sin = Math.sin(t);
    this.place(this.semiAxisX * cos, this.semiAxisY * sin, -this.semiAxisX * sin, this.semiAxisY * cos, out);
  }

  override project(p: Vec3): number {
    const [x, y] = this.inPlane(p);
    const t = modulo(Math.atan2(y / this.semiAxisY, x / this.semiAxisX), TURN);
    return this.kind === 'circle' ? t : this.descend(p, t);
  }
}

export class Parabola extends Conic {
  readonly kind = 'parabola';
  readonly range = UNBOUNDED;

  constructor(
    frame: Frame,
    readonly focalDistance: number,
  ) {
    super(frame);
  }

  evaluate(t: number, out: Jet): void {
    const a = this.focalDistance;
    this.place(a * t * t, 2 * a * t, 2 * a * t, 2 * a, out);
  }

  override project(p: Vec3): number {
    return this.descend(p, this.inPlane(p)[1] / (2 * this.focalDistance));
  }
}

export class Hyperbola extends Conic {
  readonly kind = 'hyperbola';
  readonly range = UNBOUNDED;

  constructor(
    frame: Frame,
    readonly semiAxis: number,
    readonly semiImaginaryAxis: number,
  ) {
    super(frame);
  }

  evaluate(t: number, out: Jet): void {
    const { semiAxis: a, semiImaginaryAxis: b } = this;
    this.place(a * Math.cosh(t), b * Math.sinh(t), a * Math.sinh(t), b * Math.cosh(t), out);
  }

  override project(p: Vec3): number {
    return this.descend(p, Math.asinh(this.inPlane(p)[1] / this.semiImaginaryAxis));
  }
}
