import { Entity, Unusable, attempt } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import { CompositeCurve, CurveOnSurface, MappedCurve, OffsetCurve, TrimmedCurve } from '../../geometry/derived-curves';
import { Ellipse, Hyperbola, Line, Parabola } from '../../geometry/elementary-curves';
import { confine, isBounded, modulo, subdivide } from '../../geometry/interval';
import { Clothoid, Involute } from '../../geometry/spirals';
import { SplineCurve } from '../../geometry/spline-curve';
import type { Surface } from '../../geometry/surface';
import { OPENING } from '../../geometry/tolerances';
import { FULL_TURN } from '../../geometry/tolerances/reading';
import { fromColumns } from '../../geometry/transform';
import { Z_AXIS, distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Ref } from '../../part21/value';
import type { GeometryReader, ReadCurve, Readers } from './geometry-reader';
import { UNSCALED, negated, parametersOf, readingOf, scaledBy, trimmedFrom } from './parameters';
import type { Parametrisation } from './parameters';
import { splineCurve } from './splines';

const plain = (geometry: Curve): ReadCurve => ({ geometry, parameter: UNSCALED });

const spline = (entity: EntityOf<'B_SPLINE_CURVE'>, reader: GeometryReader) => plain(splineCurve(entity, reader));

function ellipse(entity: EntityOf<'CONIC'>, reader: GeometryReader, x: number, y: number): ReadCurve {
  return {
    geometry: new Ellipse(reader.placement(entity.ref('position')), x, y),
    parameter: scaledBy(reader.units.angle),
  };
}

/** The point that a trim names, if that is to be used; else its value. */
function trimOf(entity: EntityOf<'TRIMMED_CURVE'>, key: 'trim1' | 'trim2'): Ref | number {
  const values = entity.list(key);
  const point = values.find((value) => value instanceof Ref);
  const parameter = values.find((value) => !(value instanceof Ref));
  if (point && (parameter === undefined || entity.enumeration('masterRepresentation') !== 'PARAMETER')) return point;
  return entity.toNumber(parameter, key);
}

/** The part of a curve between two of its parameters. On a closed curve `forwards` says which way round. */
export function between(basis: Curve, from: number, to: number, forwards: boolean): TrimmedCurve {
  const { range } = basis;
  if (!range.period) return new TrimmedCurve(basis, confine(from, range), confine(to, range));
  const sign = forwards ? 1 : -1;
  const arc = modulo(sign * (to - from), range.period);
  return new TrimmedCurve(basis, from, from + sign * (arc < FULL_TURN * range.period ? range.period : arc));
}

function trimmedCurve(entity: EntityOf<'TRIMMED_CURVE'>, reader: GeometryReader): ReadCurve {
  const basis = reader.curve(entity.ref('basisCurve'));
  const trims = [trimOf(entity, 'trim1'), trimOf(entity, 'trim2')];
  const stated = parametersOf(
    basis.parameter,
    trims.filter((trim) => typeof trim === 'number'),
  );
  const [from, to] = trims.map((trim, i) =>
    trim instanceof Ref ? basis.geometry.project(reader.point(trim.id)) : stated[Math.min(i, stated.length - 1)],
  );
  const geometry = between(basis.geometry, from, to, entity.flag('senseAgreement'));
  const { first, last } = geometry.range;
  const inherited = geometry.sign > 0 ? basis.parameter : negated(basis.parameter);
  return { geometry, parameter: trimmedFrom(inherited, first, last, basis.geometry.range.period) };
}

/** The search for the next segment takes time by the square of their number, so a long curve looks only nearby. */
const MOST_COMPARED = 1e6;

const ends = (curve: Curve): [Vec3, Vec3] => [curve.point(curve.range.first), curve.point(curve.range.last)];
const reversed = (curve: Curve) => new TrimmedCurve(curve, curve.range.last, curve.range.first);

interface Segment {
  readonly curve: Curve;
  /** How much of the composite's parameter it takes. */
  readonly length: number;
}

function segmentOf(id: number, reader: GeometryReader): Segment {
  const segment = Entity.read(reader.model, id, 'COMPOSITE_CURVE_SEGMENT');
  const { geometry, parameter } = reader.curve(segment.ref('parentCurve'));
  if (!isBounded(geometry.range)) throw new Unusable(id, `the curve of segment #${id} has no ends`);
  const own = (geometry.range.last - geometry.range.first) / Math.abs(parameter.scale);
  const stated = segment.is('REPARAMETRISED_COMPOSITE_CURVE_SEGMENT')
    ? Entity.read(reader.model, id, 'REPARAMETRISED_COMPOSITE_CURVE_SEGMENT').number('paramLength')
    : 0;
  return { curve: segment.flag('sameSense') ? geometry : reversed(geometry), length: stated > 0 ? stated : own };
}

/** The segments of a composite curve, each pointing onwards. */
export function compositeSegments(entity: EntityOf<'COMPOSITE_CURVE'>, reader: GeometryReader): Curve[] {
  return chainedSegments(entity, reader).map(({ curve }) => curve);
}

/** Those out of order or reversed are chained by distance. */
function chainedSegments(entity: EntityOf<'COMPOSITE_CURVE'>, reader: GeometryReader): Segment[] {
  const rest = entity.refs('segments').map((id) => segmentOf(id, reader));
  const chain = rest.splice(0, 1);
  if (chain.length === 0) throw new Unusable(entity.id, `composite curve #${entity.id} has no segments`);
  const reach = MOST_COMPARED / rest.length;
  while (rest.length > 0) {
    const [start, end] = ends(chain[chain.length - 1].curve);
    let best = { index: 0, side: 0, gap: distance(end, ends(rest[0].curve)[0]) };
    const joined = best.gap <= OPENING * distance(start, end);
    for (let index = 0; !joined && index < Math.min(rest.length, reach); index++) {
      for (const [side, point] of ends(rest[index].curve).entries()) {
        if (distance(end, point) < best.gap / 2) best = { index, side, gap: distance(end, point) };
      }
    }
    const [next] = rest.splice(best.index, 1);
    chain.push(best.side === 0 ? next : { ...next, curve: reversed(next.curve) });
  }
  return chain;
}

/** A curve in the parameters that the file gives a surface, on that surface. */
export function lift(curve: Curve, surface: Surface, parameters: readonly Parametrisation[]): Curve {
  const u = parameters[0], v = parameters[1]; // prettier-ignore
  const matrix = fromColumns([u.scale, 0, 0], [0, v.scale, 0], Z_AXIS, [u.origin, v.origin, 0]);
  return new CurveOnSurface(new MappedCurve(curve, matrix), surface);
}

/** A curve of a surface's parameter plane, on that surface. */
export function liftedCurve(entity: Entity<'basisSurface' | 'referenceToCurve'>, reader: GeometryReader): ReadCurve {
  const surface = reader.surface(entity.ref('basisSurface'));
  const [item] = Entity.readAny(entity.model, entity.ref('referenceToCurve'), 'REPRESENTATION').refs('items');
  const { geometry, parameter } = reader.withUnits({ length: 1 }).curve(item);
  const lifted = (parameters: readonly Parametrisation[]) => lift(geometry, surface.geometry, parameters);
  if (!surface.parameters.some(({ trim }) => trim)) return { geometry: lifted(surface.parameters), parameter };
  const { first, last } = geometry.range;
  const places = isBounded(geometry.range) ? subdivide([first, last], 4).map((t) => geometry.point(t)) : [];
  const readings = surface.parameters.map((each, axis) =>
    readingOf(
      each,
      places.map((place) => place[axis]),
    ),
  );
  const inherited = lifted(surface.parameters.map((each) => each.trim?.inherited ?? each));
  return { geometry: lifted(readings), parameter, inherited };
}

/** The curve in space; if that cannot be used, one of the pcurves. */
function surfaceCurve(entity: EntityOf<'SURFACE_CURVE'>, reader: GeometryReader): ReadCurve {
  const inSpace = attempt(() => reader.curve(entity.ref('curve3d')));
  if (!(inSpace instanceof Unusable)) return inSpace;
  for (const id of entity.someRefs('associatedGeometry')) {
    const lifted = attempt(() => reader.curve(id));
    if (!(lifted instanceof Unusable)) return lifted;
  }
  throw inSpace;
}

function derived(id: number, reader: GeometryReader, make: (basis: Curve) => Curve): ReadCurve {
  const { geometry, parameter } = reader.curve(id);
  return { geometry: make(geometry), parameter };
}

export const CURVES: Readers<ReadCurve> = {
  LINE: (entity, reader) => plain(new Line(reader.point(entity.ref('pnt')), reader.vector(entity.ref('dir')))),
  CIRCLE(entity, reader) {
    const radius = reader.radius(entity, 'radius');
    return ellipse(entity, reader, radius, radius);
  },
  ELLIPSE: (entity, reader) =>
    ellipse(entity, reader, reader.radius(entity, 'semiAxis1'), reader.radius(entity, 'semiAxis2')),
  PARABOLA(entity, reader) {
    if (entity.number('focalDist') === 0) throw new Unusable(entity.id, `parabola #${entity.id} has no focal distance`);
    return plain(new Parabola(reader.placement(entity.ref('position')), reader.size(entity, 'focalDist')));
  },
  HYPERBOLA: (entity, reader) =>
    plain(
      new Hyperbola(
        reader.placement(entity.ref('position')),
        reader.radius(entity, 'semiAxis'),
        reader.radius(entity, 'semiImagAxis'),
      ),
    ),
  CLOTHOID(entity, reader) {
    const constant = reader.size(entity, 'clothoidConstant');
    if (constant === 0) throw new Unusable(entity.id, `the constant of clothoid #${entity.id} is zero`);
    return plain(new Clothoid(reader.placement(entity.ref('position')), constant));
  },
  CIRCULAR_INVOLUTE: (entity, reader) =>
    plain(new Involute(reader.placement(entity.ref('position')), reader.radius(entity, 'baseRadius'))),
  POLYLINE(entity, reader) {
    const points = reader.points(entity.refs('points'));
    if (points.length < 2) throw new Unusable(entity.id, `polyline #${entity.id} has fewer than two points`);
    return plain(SplineCurve.polyline(points));
  },
  B_SPLINE_CURVE: spline,
  B_SPLINE_CURVE_WITH_KNOTS: spline,
  TRIMMED_CURVE: trimmedCurve,
  COMPOSITE_CURVE(entity, reader) {
    const segments = chainedSegments(entity, reader);
    return plain(
      new CompositeCurve(
        segments.map(({ curve }) => curve),
        segments.map(({ length }) => length),
      ),
    );
  },
  PCURVE: liftedCurve,
  SURFACE_CURVE: surfaceCurve,
  OFFSET_CURVE_2D: (entity, reader) =>
    derived(
      entity.ref('basisCurve'),
      reader,
      (basis) => new OffsetCurve(basis, reader.size(entity, 'distance'), Z_AXIS),
    ),
  OFFSET_CURVE_3D(entity, reader) {
    const reference = reader.direction(entity.ref('refDirection'), entity.id) ?? Z_AXIS;
    const offset = reader.size(entity, 'distance');
    return derived(entity.ref('basisCurve'), reader, (basis) => new OffsetCurve(basis, offset, reference));
  },
  CURVE_REPLICA: (entity, reader) =>
    derived(
      entity.ref('parentCurve'),
      reader,
      (basis) => new MappedCurve(basis, reader.transformation(entity.ref('transformation'))),
    ),
};
