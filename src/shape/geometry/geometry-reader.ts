import { Entity, Unusable, attempt, dispatch, isA, namesOf } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import type { Surface } from '../../geometry/surface';
import { FARTHEST } from '../../geometry/tolerances';
import { frame, fromColumns, fromFrame, transformPoint } from '../../geometry/transform';
import type { Frame, Mat4 } from '../../geometry/transform';
import { X_AXIS, Z_AXIS, cross, dot, length, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import type { NoteFlaw } from '../flaw';
import type { Units } from '../units';
import { CURVES } from './curves';
import { Nesting } from './nesting';
import type { Extent } from './nesting';
import { SURFACES } from './surfaces';

/** Geometry, and what to multiply the file's parameter values by to get its own. */
export interface Parametrised<Geometry, Scale> {
  readonly geometry: Geometry;
  readonly parameterScale: Scale;
}
export type ReadCurve = Parametrised<Curve, number>;
export interface ReadSurface extends Parametrised<Surface, readonly [number, number]> {
  /** The file's normal is opposite to that of `geometry`. */
  readonly reversed?: boolean;
  /** An axis of it has no length, so it faces a default direction and is not the surface that was meant. */
  readonly guessed?: boolean;
}
export type Readers<T> = Readonly<Record<string, (entity: Entity, reader: GeometryReader) => T>>;

/** With what it cost to read; or why it cannot be, which may have cost as much. */
type Known<T> = Map<number, { readonly value: T; readonly extent: Extent } | Unusable>;

const POINTS: Readers<Vec3> = {
  CARTESIAN_POINT: (entity, reader) => reader.point(entity.id),
  POINT_ON_CURVE(entity, reader) {
    const { geometry, parameterScale } = reader.curve(entity.ref(1));
    return geometry.point(entity.number(2) * parameterScale);
  },
  POINT_ON_SURFACE(entity, reader) {
    const { geometry, parameterScale } = reader.surface(entity.ref(1));
    return geometry.point(entity.number(2) * parameterScale[0], entity.number(3) * parameterScale[1]);
  },
  POINT_REPLICA: (entity, reader) => transformPoint(reader.transformation(entity.ref(2)), reader.point(entity.ref(1))),
};

/** Reads ISO 10303-42 geometry into millimetres and radians. Whatever cannot be read throws `Unusable`. */
export class GeometryReader {
  /** How many placements have been given the default axis in place of a broken one. */
  private guesses = 0;
  private readonly curves: Known<ReadCurve> = new Map();
  private readonly surfaces: Known<ReadSurface> = new Map();

  constructor(
    readonly model: Model,
    readonly units: Units,
    readonly note: NoteFlaw,
    private readonly nesting = new Nesting(),
  ) {}

  withUnits(units: Partial<Units>): GeometryReader {
    return new GeometryReader(this.model, { ...this.units, ...units }, this.note, this.nesting);
  }

  point(id: number): Vec3 {
    if (!isA(this.model, id, 'CARTESIAN_POINT')) return this.read(id, POINTS, 'point').value;
    const point = this.triple(Entity.read(this.model, id, 'CARTESIAN_POINT'), this.units.length);
    if (length(point) <= FARTHEST) return point;
    throw new Unusable(id, `point #${id} lies more than ${FARTHEST.toExponential()} mm from the origin`);
  }

  points(ids: readonly number[]): Vec3[] {
    this.nesting.includePoints(ids.length);
    const points = [];
    for (let i = 0; i < ids.length; i++) points.push(this.point(ids[i]));
    return points;
  }

  /** A unit vector; nothing if the direction is omitted or zero. */
  direction(id: number | undefined, user: number): Vec3 | undefined {
    if (id === undefined) return undefined;
    const ratios = this.triple(Entity.read(this.model, id, 'DIRECTION'), 1);
    const size = length(ratios);
    if (size > 0) return size === 1 ? ratios : scale(ratios, 1 / size);
    this.note('zero-direction', `Direction #${id}, used by #${user}, has no length and so points nowhere.`, id, user);
    return undefined;
  }

  vector(id: number): Vec3 {
    const entity = Entity.read(this.model, id, 'VECTOR');
    const direction = this.direction(entity.ref(1), id);
    if (!direction) throw new Unusable(id, `vector #${id} has no direction`);
    if (entity.number(2) === 0) this.note('zero-direction', `Vector #${id} has no length.`, id);
    return scale(direction, (entity.number(2) || 1) * this.units.length);
  }

  /** Any of the three placements. */
  placement(id: number): Frame {
    const names = namesOf(this.model, id);
    const flat = names.has('AXIS2_PLACEMENT_2D');
    const name = flat ? 'AXIS2_PLACEMENT_2D' : names.has('AXIS1_PLACEMENT') ? 'AXIS1_PLACEMENT' : 'AXIS2_PLACEMENT_3D';
    const entity = Entity.read(this.model, id, name);
    const axis = flat ? undefined : this.direction(entity.optionalRef(2), id);
    if (!flat && !axis && entity.optionalRef(2) !== undefined) this.guesses++;
    const reference = this.direction(entity.optionalRef(flat ? 2 : 3), id);
    if (axis && reference && length(cross(axis, reference)) < 1e-9) {
      this.note('parallel-directions', `The axis and the reference direction of placement #${id} are parallel.`, id);
    }
    return frame(this.point(entity.ref(1)), axis, reference);
  }

  /** A placement, or an operator that may also scale and mirror, as a map from its axes to those around it. */
  transformation(id: number): Mat4 {
    if (!isA(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR')) return fromFrame(this.placement(id));
    const solid = isA(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR_3D');
    const entity = Entity.read(this.model, id, `CARTESIAN_TRANSFORMATION_OPERATOR${solid ? '_3D' : ''}`);
    // The operator inherits names from two supertypes, and writers differ in how many they give: count from the end.
    const first = entity.values.length - (solid ? 5 : 4);
    const [x, y, z] = [0, 1, 4].map((offset) => this.direction(entity.optionalRef(first + offset), id));
    const axes = frame(this.point(entity.ref(first + 2)), z ?? Z_AXIS, x ?? X_AXIS);
    const size = entity.values[first + 3] === null ? 1 : entity.number(first + 3);
    if (!(size > 0)) throw new Unusable(id, `the scale of operator #${id} is not positive`);
    if (size > FARTHEST) throw new Unusable(id, `the scale of operator #${id} is above ${FARTHEST.toExponential()}`);
    const mirror = y && dot(y, axes.y) < 0 ? -1 : 1;
    return fromColumns(scale(axes.x, size), scale(axes.y, size * mirror), scale(axes.z, size), axes.origin);
  }

  curve(id: number): ReadCurve {
    return this.remembered(this.curves, id, () => this.read(id, CURVES, 'curve'));
  }

  surface(id: number): ReadSurface {
    return this.remembered(this.surfaces, id, () => {
      const { guesses } = this;
      const read = this.read(id, SURFACES, 'surface');
      return this.guesses > guesses ? { ...read, value: { ...read.value, guessed: true } } : read;
    });
  }

  /** A length of any sign, in millimetres. */
  size(entity: Entity, index: number): number {
    const size = entity.number(index) * this.units.length;
    if (Math.abs(size) <= FARTHEST) return size;
    throw new Unusable(entity.id, `#${entity.id} is larger than ${FARTHEST.toExponential()} mm`);
  }

  /** A length that must be positive. One that is negative is taken as it is meant, and noted. */
  radius(entity: Entity, index: number): number {
    const radius = this.size(entity, index);
    if (radius > 0) return radius;
    this.note('bad-radius', `#${entity.id} has the radius ${radius} mm, which is not positive.`, entity.id);
    if (radius === 0) throw new Unusable(entity.id, `#${entity.id} has no radius`);
    return radius;
  }

  private triple(entity: Entity, factor: number): Vec3 {
    const values = entity.list(1);
    const y = values.length > 1 ? entity.toNumber(values[1], 1) : 0;
    const z = values.length > 2 ? entity.toNumber(values[2], 1) : 0;
    return [entity.toNumber(values[0], 1) * factor, y * factor, z * factor];
  }

  private remembered<T>(known: Known<T>, id: number, read: () => { value: T; extent: Extent }): T {
    let result = known.get(id);
    if (!result) {
      result = attempt(read);
      // Within something else it may have failed only for being there.
      if (this.nesting.isIdle || !(result instanceof Unusable)) known.set(id, result);
    } else if (!(result instanceof Unusable)) this.nesting.include(result.extent);
    if (result instanceof Unusable) throw result;
    return result.value;
  }

  private read<T>(id: number, readers: Readers<T>, what: string) {
    const { name, read } = dispatch(this.model, id, readers, what);
    return this.nesting.measure(id, what, name.startsWith('OFFSET_'), () =>
      read(Entity.read(this.model, id, name), this),
    );
  }
}
