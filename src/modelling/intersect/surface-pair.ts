import type { Surface } from '../../geometry/surface';
import { CONTACT_PROBE, CONVERGED, TOUCHING } from '../../geometry/tolerances/modelling';
import { frame } from '../../geometry/transform';
import { addScaled, cross, distance, dot, length, lerp, normalise, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Follower } from '../foot';
import { meetingPoint, planeLocus, surfaceLocus } from './meeting-point';
import type { Locus } from './meeting-point';

/** Surfaces cross where their distance changes sign, and touch where their normals are parallel. */
export type Contact = 'crossing' | 'touching';

const SECANT_STEPS = 16;
const BEARINGS = 48;

/** Finds points that two surfaces share. */
export class SurfacePair {
  private readonly followers: readonly [Follower, Follower];
  private readonly loci: readonly Locus[];

  constructor(
    a: Surface,
    b: Surface,
    /** The furthest that a shared point may be from either. */
    readonly tolerance: number,
  ) {
    this.followers = [new Follower(a), new Follower(b)];
    this.loci = [surfaceLocus(a), surfaceLocus(b)];
  }

  /** The cross product of the two normals: the direction of a crossing, as long as the sine of its angle. */
  tangentAt(point: Vec3): Vec3 {
    const [a, b] = this.followers.map((follower) => follower.footOf(point).normal);
    return cross(a, b);
  }

  /** The shared point within `reach` of a guess, in the plane square to the unit vector `along` if one is given. */
  settle(contact: Contact, guess: Vec3, along: Vec3 | undefined, reach: number): Vec3 | undefined {
    const point = contact === 'crossing' ? this.crossing(guess, along) : this.touching(guess, along, reach);
    return point && distance(point, guess) <= reach ? point : undefined;
  }

  private crossing(guess: Vec3, along: Vec3 | undefined): Vec3 | undefined {
    const { point, gap } = meetingPoint(along ? [...this.loci, planeLocus(guess, along)] : this.loci, guess);
    return gap <= this.tolerance ? point : undefined;
  }

  /** The distance has a double root there, which Newton's method finds badly. The tilt of the normals has a simple one. */
  private touching(guess: Vec3, given: Vec3 | undefined, reach: number): Vec3 | undefined {
    const [first, second] = this.followers;
    const base = first.footOf(guess);
    const along = given ?? normalise(this.tangentAt(base.point));
    const side = normalise(cross(along, base.normal));
    const footAt = (shift: number) => first.footOf(addScaled(base.point, side, shift));
    const tiltAt = (shift: number) => dot(this.tangentAt(footAt(shift).point), along);
    let [previous, shift] = [CONTACT_PROBE * reach, 0];
    let previousTilt = tiltAt(previous);
    for (let i = 0; i < SECANT_STEPS && Math.abs(shift - previous) > CONVERGED; i++) {
      const tilt = tiltAt(shift);
      if (Math.abs(tilt) < CONVERGED) break;
      // A surface that ends at the contact does not turn beyond its border, so the other side is tried.
      const next = tilt === previousTilt ? -previous : shift - (tilt * (shift - previous)) / (tilt - previousTilt);
      if (!(Math.abs(next) <= reach)) return undefined;
      [previous, previousTilt, shift] = [shift, tilt, next];
    }
    const { point } = footAt(shift);
    const other = second.footOf(point);
    const touches = other.gap <= 2 * this.tolerance && length(this.tangentAt(point)) < TOUCHING;
    return touches ? lerp(point, other.point, 1 / 2) : undefined;
  }

  /** The directions in which curves may leave a shared point: where the surfaces are closest on a circle round it. */
  bearings(point: Vec3, radius: number): Vec3[] {
    const tangent = this.tangentAt(point);
    if (length(tangent) > TOUCHING) return [1, -1].map((sign) => scale(normalise(tangent), sign));
    const [first, second] = this.followers;
    const { normal } = first.footOf(point);
    const { x, y } = frame(point, normal);
    const ways = Array.from({ length: BEARINGS }, (_, i): Vec3 => {
      const angle = (2 * Math.PI * i) / BEARINGS;
      return addScaled(scale(x, Math.cos(angle)), y, Math.sin(angle));
    });
    const gaps = ways.map((way) => {
      const foot = first.footOf(addScaled(point, way, radius));
      return foot.gap + second.footOf(foot.point).gap;
    });
    const isDip = (i: number) => gaps[i] < gaps[(i + 1) % BEARINGS] && gaps[i] <= gaps[(i + BEARINGS - 1) % BEARINGS];
    return ways.filter((_, i) => isDip(i));
  }
}
