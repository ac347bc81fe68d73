import { partialRecord, ref } from '../entities/records';
import type { Frame } from '../geometry/transform';
import { length, normalise } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { Enum, Int, Typed } from '../part21/value';
import { curveOf, surfaceOf } from './forms';
import type { Arc, CurveForm, SplineCurveForm, SplineSurfaceForm, SurfaceForm } from './forms';
import { Unwritable, real } from './instance-writer';
import type { InstanceWriter } from './instance-writer';

const UNSPECIFIED = new Enum('UNSPECIFIED');
const UNKNOWN = new Enum('U');

/** The multiplicities and the distinct knots. */
function knotLists(knots: readonly number[]): [Int[], number[]] {
  const distinct = knots.filter((t, i) => i === 0 || t !== knots[i - 1]);
  const counts = distinct.map(() => 0);
  let at = 0;
  for (const t of knots) counts[t === distinct[at] ? at : ++at]++;
  return [counts.map((count) => new Int(count)), distinct.map(real)];
}

const isRational = (weights?: readonly number[]): weights is readonly number[] =>
  weights !== undefined && weights.some((weight) => weight !== weights[0]);

const rows = <Item>(items: readonly Item[], width: number): Item[][] =>
  Array.from({ length: items.length / width }, (_, i) => items.slice(i * width, (i + 1) * width));

const ITEM = [partialRecord('GEOMETRIC_REPRESENTATION_ITEM', {}), partialRecord('REPRESENTATION_ITEM', {})];

/** Takes millimetres and radians. Every method returns the number of the instance. */
export class GeometryWriter {
  constructor(private readonly out: InstanceWriter) {}

  point(point: Vec3, name = ''): number {
    return this.out.add('CARTESIAN_POINT', { name, coordinates: point.map((x) => this.size(x)) });
  }

  direction(along: Vec3): number {
    if (!(length(along) > 0)) throw new Unwritable('a line or direction has no length.');
    return this.out.add('DIRECTION', { directionRatios: normalise(along).map(real) });
  }

  placement({ origin, x, z }: Frame): number {
    const [location, axis, refDirection] = [this.point(origin), this.direction(z), this.direction(x)].map(ref);
    return this.out.add('AXIS2_PLACEMENT_3D', { location, axis, refDirection });
  }

  curve(form: CurveForm): number {
    const { out } = this;
    curveOf(form);
    return out.once(form, () => out.from(form.source, () => this.writeCurve(form)));
  }

  surface(form: SurfaceForm): number {
    const { out } = this;
    surfaceOf(form);
    return out.once(form, () => out.from(form.source, () => this.writeSurface(form)));
  }

  /** A curve that bounds nothing. */
  wire({ curve, from, to }: Arc, name = ''): number {
    const { first, period } = curveOf(curve).range;
    const [trim1, trim2] = [from, to].map((t) => {
      const within = period && (t < first || t > first + period) ? t - period * Math.floor((t - first) / period) : t;
      return [new Typed('PARAMETER_VALUE', curve.kind === 'ellipse' ? this.angle(within) : real(within))];
    });
    const trims = { trim1, trim2, senseAgreement: to > from, masterRepresentation: new Enum('PARAMETER') };
    return this.out.add('TRIMMED_CURVE', { name, basisCurve: ref(this.curve(curve)), ...trims });
  }

  private size(millimetres: number): number {
    return real(millimetres / this.out.units.length);
  }

  private angle(radians: number): number {
    return real(radians / this.out.units.angle);
  }

  private vector(along: Vec3): number {
    return this.out.add('VECTOR', { orientation: ref(this.direction(along)), magnitude: this.size(length(along)) });
  }

  private writeCurve(form: CurveForm): number {
    const { out } = this;
    if (form.kind === 'spline') return this.splineCurve(form);
    if (form.kind === 'line')
      return out.add('LINE', { pnt: ref(this.point(form.origin)), dir: ref(this.vector(form.along)) });
    const position = ref(this.placement(form.frame));
    if (form.kind === 'parabola') return out.add('PARABOLA', { position, focalDist: this.size(form.focalDistance) });
    const [a, b] = [this.size(form.a), this.size(form.b)];
    if (form.kind === 'hyperbola') return out.add('HYPERBOLA', { position, semiAxis: a, semiImagAxis: b });
    if (form.a === form.b) return out.add('CIRCLE', { position, radius: a });
    return out.add('ELLIPSE', { position, semiAxis1: a, semiAxis2: b });
  }

  private splineCurve(form: SplineCurveForm): number {
    const { points, weights } = form;
    const net = {
      degree: new Int(form.degree),
      controlPointsList: points.map((point) => ref(this.point(point))),
      curveForm: UNSPECIFIED,
      closedCurve: curveOf(form).range.period > 0,
      selfIntersect: UNKNOWN,
    };
    const [knotMultiplicities, knots] = knotLists(form.knots);
    const basis = { knotMultiplicities, knots, knotSpec: UNSPECIFIED };
    if (!isRational(weights)) return this.out.add('B_SPLINE_CURVE_WITH_KNOTS', { ...net, ...basis });
    return this.out.addComplex(
      ...ITEM,
      partialRecord('CURVE', {}),
      partialRecord('BOUNDED_CURVE', {}),
      partialRecord('B_SPLINE_CURVE', net),
      partialRecord('B_SPLINE_CURVE_WITH_KNOTS', basis),
      partialRecord('RATIONAL_B_SPLINE_CURVE', { weightsData: weights.map(real) }),
    );
  }

  private writeSurface(form: SurfaceForm): number {
    const { out } = this;
    const placed = (frame: Frame) => ({ position: ref(this.placement(frame)) });
    switch (form.kind) {
      case 'spline':
        return this.splineSurface(form);
      case 'plane':
        return out.add('PLANE', placed(form.frame));
      case 'cylinder':
        return out.add('CYLINDRICAL_SURFACE', { ...placed(form.frame), radius: this.size(form.radius) });
      case 'cone': {
        const sizes = { radius: this.size(form.radius), semiAngle: this.angle(form.semiAngle) };
        return out.add('CONICAL_SURFACE', { ...placed(form.frame), ...sizes });
      }
      case 'sphere':
        return out.add('SPHERICAL_SURFACE', { ...placed(form.frame), radius: this.size(form.radius) });
      case 'torus': {
        const radii = { majorRadius: this.size(form.major), minorRadius: this.size(form.minor) };
        return out.add('TOROIDAL_SURFACE', { ...placed(form.frame), ...radii });
      }
      case 'extrusion': {
        const sweptCurve = ref(this.curve(form.profile));
        return out.add('SURFACE_OF_LINEAR_EXTRUSION', { sweptCurve, extrusionAxis: ref(this.vector(form.along)) });
      }
      case 'revolution': {
        const [location, axis] = [this.point(form.origin), this.direction(form.axis)].map(ref);
        const axisPosition = ref(out.add('AXIS1_PLACEMENT', { location, axis }));
        return out.add('SURFACE_OF_REVOLUTION', { sweptCurve: ref(this.curve(form.profile)), axisPosition });
      }
      case 'offset': {
        const basisSurface = ref(this.surface(form.basis));
        return out.add('OFFSET_SURFACE', { basisSurface, distance: this.size(form.distance), selfIntersect: UNKNOWN });
      }
    }
  }

  private splineSurface(form: SplineSurfaceForm): number {
    const { points, weights } = form;
    const width = form.knots[1].length - form.degrees[1] - 1;
    const [uDegree, vDegree] = form.degrees.map((degree) => new Int(degree));
    const [uClosed, vClosed] = surfaceOf(form).ranges.map(({ period }) => period > 0);
    const written = points.map((point) => ref(this.point(point)));
    const grid = { uDegree, vDegree, controlPointsList: rows(written, width) };
    const net = { ...grid, surfaceForm: UNSPECIFIED, uClosed, vClosed, selfIntersect: UNKNOWN };
    const [[uMultiplicities, uKnots], [vMultiplicities, vKnots]] = form.knots.map(knotLists);
    const basis = { uMultiplicities, vMultiplicities, uKnots, vKnots, knotSpec: UNSPECIFIED };
    if (!isRational(weights)) return this.out.add('B_SPLINE_SURFACE_WITH_KNOTS', { ...net, ...basis });
    return this.out.addComplex(
      ...ITEM,
      partialRecord('SURFACE', {}),
      partialRecord('BOUNDED_SURFACE', {}),
      partialRecord('B_SPLINE_SURFACE', net),
      partialRecord('B_SPLINE_SURFACE_WITH_KNOTS', basis),
      partialRecord('RATIONAL_B_SPLINE_SURFACE', { weightsData: rows(weights.map(real), width) }),
    );
  }
}
