import type { Jet } from './curve';
import { FULL_TURN, TURN, UNBOUNDED, confine, interval, unwrap } from './interval';
import type { Interval } from './interval';
import { Surface, bestFit } from './surface';
import type { Pole, Uv } from './surface';
import { FLAT_CONE, HORN_TORUS } from './tolerances';
import type { Frame } from './transform';
import { addScaled, heightAlong, norm } from './vec3';
import type { Vec3 } from './vec3';

const WHOLE_PLANE = [UNBOUNDED, UNBOUNDED] as const;
const WHOLE_TUBE = [FULL_TURN, UNBOUNDED] as const;

export class Plane extends Surface {
  readonly kind = 'plane';
  readonly ranges = WHOLE_PLANE;

  constructor(readonly frame: Frame) {
    super();
  }

  evaluate(u: number, v: number, out: Jet): void {
    const { origin, x, y } = this.frame;
    for (let k = 0; k < 3; k++) {
      out[k] = origin[k] + u * x[k] + v * y[k];
      out[3 + k] = x[k];
      out[6 + k] = y[k];
    }
  }

  project(p: Vec3): Uv {
    const { origin, x, y } = this.frame;
    return [heightAlong(p, origin, x), heightAlong(p, origin, y)];
  }

  override normal(): Vec3 {
    return this.frame.z;
  }
}

/** A profile turned about the frame's z axis: u is the angle, v runs along the profile. */
export abstract class AxisymmetricSurface extends Surface {
  /** `side` is -1 on the sheet where the profile has crossed the axis. */
  constructor(
    readonly frame: Frame,
    protected readonly side: 1 | -1,
  ) {
    super();
  }

  protected turn(u: number, radius: number, height: number, dRadius: number, dHeight: number, out: Jet): void {
    const { origin, x, y, z } = this.frame;
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    for (let k = 0; k < 3; k++) {
      const outwards = cos * x[k] + sin * y[k];
      out[k] = origin[k] + radius * outwards + height * z[k];
      out[3 + k] = radius * (cos * y[k] - sin * x[k]);
      out[6 + k] = dRadius * outwards + dHeight * z[k];
    }
  }

  protected abstract projectOnProfile(radius: number, height: number): number;

  project(p: Vec3): Uv {
    const { frame, side } = this;
    const x = side * heightAlong(p, frame.origin, frame.x);
    const y = side * heightAlong(p, frame.origin, frame.y);
    return [Math.atan2(y, x), this.projectOnProfile(side * norm(x, y), heightAlong(p, frame.origin, frame.z))];
  }

  protected poleAt(value: number, height: number): Pole {
    return { axis: 1, value, point: addScaled(this.frame.origin, this.frame.z, height) };
  }
}

/** A cone whose v is the height; with no angle, a cylinder. */
export class Cone extends AxisymmetricSurface {
  readonly kind: 'cylinder' | 'cone';
  readonly ranges: readonly [Interval, Interval];
  override readonly poles: readonly Pole[] = [];
  private readonly slope: number;

  constructor(
    frame: Frame,
    readonly radius: number,
    readonly semiAngle = 0,
    side: 1 | -1 = radius < 0 && semiAngle === 0 ? -1 : 1,
  ) {
    super(frame, side);
    this.slope = Math.abs(semiAngle) < FLAT_CONE ? 0 : Math.tan(semiAngle);
    this.kind = this.slope === 0 ? 'cylinder' : 'cone';
    this.ranges = WHOLE_TUBE;
    if (this.slope === 0) return;
    const apex = -radius / this.slope;
    this.ranges = [FULL_TURN, this.slope * side > 0 ? interval(apex, Infinity) : interval(-Infinity, apex)];
    this.poles = [this.poleAt(apex, apex)];
  }

  radiusAt(v: number): number {
    return Math.abs(this.radius + v * this.slope);
  }

  evaluate(u: number, v: number, out: Jet): void {
    this.turn(u, this.radius + v * this.slope, v, this.slope, 1, out);
  }

  protected projectOnProfile(radius: number, height: number): number {
    const { slope } = this;
    return confine((height + (radius - this.radius) * slope) / (1 + slope * slope), this.ranges[1]);
  }

  override sheetThrough(points: readonly Vec3[]): Surface {
    const { frame, radius, slope, side } = this;
    if (slope === 0 || points.every((p) => side * (radius + slope * heightAlong(p, frame.origin, frame.z)) >= 0))
      return this;
    return bestFit([this, new Cone(frame, radius, this.semiAngle, -1)], points);
  }
}

export class Sphere extends AxisymmetricSurface {
  readonly kind = 'sphere';
  readonly ranges = [FULL_TURN, interval(-Math.PI / 2, Math.PI / 2)] as const;
  override readonly poles: readonly Pole[];

  constructor(
    frame: Frame,
    readonly radius: number,
  ) {
    super(frame, 1);
    this.poles = [this.poleAt(-Math.PI / 2, -radius), this.poleAt(Math.PI / 2, radius)];
  }

  evaluate(u: number, v: number, out: Jet): void {
    const across = this.radius * Math.cos(v);
    const up = this.radius * Math.sin(v);
    this.turn(u, across, up, -up, across, out);
  }

  protected projectOnProfile(radius: number, height: number): number {
    return Math.atan2(height, radius);
  }
}

/**
 * A torus. If the tube reaches the axis it has two sheets, the apple and the lemon, which meet at two poles.
 * On every sheet the normal points away from the centre of the tube: v runs backwards where the profile has crossed.
 */
export class Torus extends AxisymmetricSurface {
  readonly kind = 'torus';
  readonly ranges: readonly [Interval, Interval];
  override readonly poles: readonly Pole[] = [];
  override readonly doubtfulSense: boolean;

  constructor(
    frame: Frame,
    readonly majorRadius: number,
    readonly minorRadius: number,
    side: 1 | -1 = majorRadius <= -minorRadius ? -1 : 1,
  ) {
    super(frame, side);
    this.doubtfulSense = side < 0 || majorRadius < 0;
    this.ranges = [FULL_TURN, FULL_TURN];
    const reach = (side * majorRadius) / minorRadius;
    if (reach > 1 + HORN_TORUS) return;
    const half = Math.acos(Math.max(-1, Math.min(1, -reach)));
    const middle = side > 0 ? 0 : Math.PI;
    const height = minorRadius * Math.sin(half);
    this.ranges = [FULL_TURN, interval(middle - half, middle + half)];
    this.poles = [this.poleAt(middle - half, -height), this.poleAt(middle + half, height)];
  }

  evaluate(u: number, v: number, out: Jet): void {
    const { side } = this;
    const across = this.minorRadius * Math.cos(v);
    const up = this.minorRadius * Math.sin(v);
    this.turn(u, this.majorRadius + across, side * up, -up, side * across, out);
  }

  protected projectOnProfile(radius: number, height: number): number {
    const v = Math.atan2(this.side * height, radius - this.majorRadius);
    const range = this.ranges[1];
    return range.period ? v : confine(unwrap(v, (range.first + range.last) / 2, TURN), range);
  }

  override sheetThrough(points: readonly Vec3[]): Surface {
    const { frame, majorRadius, minorRadius } = this;
    if (Math.abs(majorRadius) >= minorRadius * (1 - HORN_TORUS)) return this;
    return bestFit([this, new Torus(frame, majorRadius, minorRadius, this.side > 0 ? -1 : 1)], points);
  }
}
