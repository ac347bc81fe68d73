import { Entity, Unusable, attempt } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import { CompositeCurve, CurveOnSurface, MappedCurve, OffsetCurve, TrimmedCurve } from '../../geometry/derived-curves';
import { Ellipse, Hyperbola, Line, Parabola } from '../../geometry/elementary-curves';
import { confine, isBounded, modulo } from '../../geometry/interval';
import { SplineCurve } from '../../geometry/spline-curve';
import { OPENING } from '../../geometry/tolerances';
import { FULL_TURN } from '../../geometry/tolerances/reading';
import { fromColumns } from '../../geometry/transform';
import { ORIGIN, Z_AXIS, distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Ref } from '../../part21/value';
import type { GeometryReader, ReadCurve, Readers } from './geometry-reader';
import { splineCurve } from './splines';

const plain = (geometry: Curve): ReadCurve => ({ geometry, parameterScale: 1 });

const spline = (entity: EntityOf<'B_SPLINE_CURVE'>, reader: GeometryReader) => plain(splineCurve(entity, reader));

function ellipse(entity: EntityOf<'CONIC'>, reader: GeometryReader, x: number, y: number): ReadCurve {
  return { geometry: new Ellipse(reader.placement(entity.ref('position')), x, y), parameterScale: reader.units.angle };
}

function trim(
  entity: EntityOf<'TRIMMED_CURVE'>,
  key: 'trim1' | 'trim2',
  basis: ReadCurve,
  reader: GeometryReader,
): number {
  const values = entity.list(key);
  const point = values.find((value) => value instanceof Ref);
  const parameter = values.find((value) => !(value instanceof Ref));
  if (point && (parameter === undefined || entity.enumeration('masterRepresentation') !== 'PARAMETER')) {
    return basis.geometry.project(reader.point(point.id));
  }
  return entity.toNumber(parameter, key) * basis.parameterScale;
}

function trimmedCurve(entity: EntityOf<'TRIMMED_CURVE'>, reader: GeometryReader): ReadCurve {
  const basis = reader.curve(entity.ref('basisCurve'));
  const { range } = basis.geometry;
  const [from, to] = [trim(entity, 'trim1', basis, reader), trim(entity, 'trim2', basis, reader)];
  let geometry;
  if (range.period) {
    const sign = entity.flag('senseAgreement') ? 1 : -1;
    const arc = modulo(sign * (to - from), range.period);
    geometry = new TrimmedCurve(
      basis.geometry,
      from,
      from + sign * (arc < FULL_TURN * range.period ? range.period : arc),
    );
  } else {
    geometry = new TrimmedCurve(basis.geometry, confine(from, range), confine(to, range));
  }
  return { geometry, parameterScale: basis.parameterScale * geometry.sign };
}

/** The search for the next segment takes time by the square of their number, so a long curve looks only nearby. */
const MOST_COMPARED = 1e6;

const ends = (curve: Curve): [Vec3, Vec3] => [curve.point(curve.range.first), curve.point(curve.range.last)];
const reversed = (curve: Curve) => new TrimmedCurve(curve, curve.range.last, curve.range.first);

/** The segments of a composite curve, each pointing onwards. Those out of order or reversed are chained by distance. */
export function compositeSegments(entity: EntityOf<'COMPOSITE_CURVE'>, reader: GeometryReader): Curve[] {
  const rest = entity.refs('segments').map((id) => {
    const segment = Entity.read(entity.model, id, 'COMPOSITE_CURVE_SEGMENT');
    const curve = reader.curve(segment.ref('parentCurve')).geometry;
    if (!isBounded(curve.range)) throw new Unusable(id, `the curve of segment #${id} has no ends`);
    return segment.flag('sameSense') ? curve : reversed(curve);
  });
  const chain = rest.splice(0, 1);
  if (chain.length === 0) throw new Unusable(entity.id, `composite curve #${entity.id} has no segments`);
  const reach = MOST_COMPARED / rest.length;
  while (rest.length > 0) {
    const [start, end] = ends(chain[chain.length - 1]);
    let best = { index: 0, side: 0, gap: distance(end, ends(rest[0])[0]) };
    const joined = best.gap <= OPENING * distance(start, end);
    for (let index = 0; !joined && index < Math.min(rest.length, reach); index++) {
      for (const [side, point] of ends(rest[index]).entries()) {
        if (distance(end, point) < best.gap / 2) best = { index, side, gap: distance(end, point) };
      }
    }
    const [next] = rest.splice(best.index, 1);
    chain.push(best.side === 0 ? next : reversed(next));
  }
  return chain;
}

function pcurve(entity: EntityOf<'PCURVE'>, reader: GeometryReader): ReadCurve {
  const surface = reader.surface(entity.ref('basisSurface'));
  const [item] = Entity.readAny(entity.model, entity.ref('referenceToCurve'), 'REPRESENTATION').refs('items');
  const { geometry, parameterScale } = reader.withUnits({ length: 1 }).curve(item);
  const [u, v] = surface.parameterScale;
  const scaled = new MappedCurve(geometry, fromColumns([u, 0, 0], [0, v, 0], Z_AXIS, ORIGIN));
  return { geometry: new CurveOnSurface(scaled, surface.geometry), parameterScale };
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
  const { geometry, parameterScale } = reader.curve(id);
  return { geometry: make(geometry), parameterScale };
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
  POLYLINE(entity, reader) {
    const points = reader.points(entity.refs('points'));
    if (points.length < 2) throw new Unusable(entity.id, `polyline #${entity.id} has fewer than two points`);
    return plain(SplineCurve.polyline(points));
  },
  B_SPLINE_CURVE: spline,
  B_SPLINE_CURVE_WITH_KNOTS: spline,
  TRIMMED_CURVE: trimmedCurve,
  COMPOSITE_CURVE: (entity, reader) => plain(new CompositeCurve(compositeSegments(entity, reader))),
  PCURVE: pcurve,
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
