import { Unusable } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import { MappedSurface, OffsetSurface } from '../../geometry/derived-surfaces';
import { Line } from '../../geometry/elementary-curves';
import { Cone, Plane, Sphere, Torus } from '../../geometry/elementary-surfaces';
import { Extrusion, Revolution } from '../../geometry/swept-surfaces';
import { ALONG_ITSELF } from '../../geometry/tolerances/reading';
import { angleBetween } from '../../geometry/vec3';
import type { GeometryReader, ReadSurface, Readers } from './geometry-reader';
import { splineSurface } from './splines';

function spline(entity: EntityOf<'B_SPLINE_SURFACE'>, reader: GeometryReader): ReadSurface {
  return { geometry: splineSurface(entity, reader), parameterScale: [1, 1] };
}

function cone(entity: EntityOf<'CONICAL_SURFACE'>, reader: GeometryReader): ReadSurface {
  const { length, angle } = reader.units;
  const { id } = entity;
  const radius = reader.size(entity, 'radius');
  const semiAngle = entity.number('semiAngle') * angle;
  if (radius < 0) reader.note('bad-radius', `Cone #${id} has the negative radius ${radius} mm.`, id);
  if (semiAngle <= 0) reader.note('bad-cone-angle', `The half angle of cone #${id} is not positive.`, id);
  return {
    geometry: new Cone(reader.placement(entity.ref('position')), radius, semiAngle),
    parameterScale: [angle, length],
  };
}

function torus(entity: EntityOf<'TOROIDAL_SURFACE'>, reader: GeometryReader): ReadSurface {
  const { angle } = reader.units;
  const major = reader.size(entity, 'majorRadius');
  const minor = Math.abs(reader.radius(entity, 'minorRadius'));
  if (major < 0)
    reader.note('negative-torus', `Torus #${entity.id} has the negative major radius ${major} mm.`, entity.id);
  const inner =
    entity.is('DEGENERATE_TOROIDAL_SURFACE') &&
    !entity.as('DEGENERATE_TOROIDAL_SURFACE').flag('selectOuter') &&
    Math.abs(major) < minor;
  const geometry = new Torus(reader.placement(entity.ref('position')), major, minor, inner ? -1 : undefined);
  return { geometry, parameterScale: [angle, angle] };
}

export const SURFACES: Readers<ReadSurface> = {
  PLANE: (entity, reader) => ({
    geometry: new Plane(reader.placement(entity.ref('position'))),
    parameterScale: [reader.units.length, reader.units.length],
  }),
  CYLINDRICAL_SURFACE: (entity, reader) => ({
    geometry: new Cone(reader.placement(entity.ref('position')), reader.radius(entity, 'radius')),
    parameterScale: [reader.units.angle, reader.units.length],
  }),
  CONICAL_SURFACE: cone,
  SPHERICAL_SURFACE: (entity, reader) => ({
    geometry: new Sphere(reader.placement(entity.ref('position')), Math.abs(reader.radius(entity, 'radius'))),
    parameterScale: [reader.units.angle, reader.units.angle],
  }),
  TOROIDAL_SURFACE: torus,
  DEGENERATE_TOROIDAL_SURFACE: torus,
  SURFACE_OF_LINEAR_EXTRUSION(entity, reader) {
    const { geometry, parameterScale } = reader.curve(entity.ref('sweptCurve'));
    const along = reader.vector(entity.ref('extrusionAxis'));
    if (geometry instanceof Line && Math.sin(angleBetween(geometry.along, along)) < ALONG_ITSELF) {
      throw new Unusable(entity.id, `surface #${entity.id} extrudes a line along itself`);
    }
    return { geometry: new Extrusion(geometry, along), parameterScale: [parameterScale, 1] };
  },
  SURFACE_OF_REVOLUTION(entity, reader) {
    const { geometry, parameterScale } = reader.curve(entity.ref('sweptCurve'));
    const { origin, z } = reader.placement(entity.ref('axisPosition'));
    return { geometry: new Revolution(geometry, origin, z), parameterScale: [reader.units.angle, parameterScale] };
  },
  B_SPLINE_SURFACE: spline,
  B_SPLINE_SURFACE_WITH_KNOTS: spline,
  // Under a face, the face's own bounds say which part is meant.
  RECTANGULAR_TRIMMED_SURFACE(entity, reader) {
    const basis = reader.surface(entity.ref('basisSurface'));
    return { ...basis, reversed: Boolean(basis.reversed) !== (entity.flag('usense') !== entity.flag('vsense')) };
  },
  CURVE_BOUNDED_SURFACE: (entity, reader) => reader.surface(entity.ref('basisSurface')),
  OFFSET_SURFACE(entity, reader) {
    const basis = reader.surface(entity.ref('basisSurface'));
    const offset = reader.size(entity, 'distance') * (basis.reversed ? -1 : 1);
    return { ...basis, geometry: new OffsetSurface(basis.geometry, offset) };
  },
  SURFACE_REPLICA(entity, reader) {
    const basis = reader.surface(entity.ref('parentSurface'));
    return {
      ...basis,
      geometry: new MappedSurface(basis.geometry, reader.transformation(entity.ref('transformation'))),
    };
  },
};
