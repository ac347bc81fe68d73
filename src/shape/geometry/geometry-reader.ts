import { Entity, Unusable, attempt, dispatch, isA, namesOf } from '../../entities/entity';
import type { ByEntity } from '../../entities/entity';
import * as Form from '../../entities/plain-forms';
import { PlainReader } from '../../entities/plain-reader';
import type { Curve } from '../../geometry/curve';
import type { Surface } from '../../geometry/surface';
import { FARTHEST } from '../../geometry/tolerances';
import { PARALLEL_AXES } from '../../geometry/tolerances/reading';
import { frame, fromColumns, fromFrame } from '../../geometry/transform';
import type { Frame, Mat4 } from '../../geometry/transform';
import { X_AXIS, Y_AXIS, Z_AXIS, cross, dot, length, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { ends, firsts, refs } from '../../part21/plain';
import type { NoteFlaw } from '../flaw';
import type { Units } from '../units';
import { CURVES, lift } from './curves';
import { Nesting } from './nesting';
import type { Extent } from './nesting';
import type { Parametrisation } from './parameters';
import { plainCurve, plainPlacement, plainPoint, plainSurface } from './plain-geometry';
import { POINTS } from './points';
import { SURFACES, isTurnedOver } from './surfaces';

export interface ReadCurve {
  readonly geometry: Curve;
  readonly parameter: Parametrisation;
  /** Of a pcurve on something trimmed: the curve as it is if the trim keeps the parameters of its basis. */
  readonly inherited?: Curve;
}
export interface ReadSurface {
  readonly geometry: Surface;
  readonly parameters: readonly [Parametrisation, Parametrisation];
  /** Of a rectangular trim: the parameters of `geometry` at which u starts and ends, and likewise v. */
  readonly spans?: readonly (readonly [number, number])[];
  /** The file's normal is opposite to that of `geometry`. */
  readonly reversed?: boolean;
  /** An axis of it has no length, so it faces a default direction and is not the surface that was meant. */
  readonly guessed?: boolean;
}
export type Readers<T> = ByEntity<[reader: GeometryReader], T>;

/** With what it cost to read. */
export interface Measured<T> {
  readonly value: T;
  readonly extent: Extent;
}
/** Why one cannot be read is kept too, since finding out may have cost as much. */
type Known<T> = Map<number, Measured<T> | Unusable>;

const ifLeaf = <T>(known: Measured<T> | Unusable | undefined) =>
  known instanceof Unusable || known?.extent.levels !== 1 ? undefined : known;

/** Each point of these takes several of what they are made from. */
const evaluatesOften = (name: string) => name.startsWith('OFFSET_') || name.endsWith('_SWEPT_SURFACE');

function triple<Key extends string>(entity: Entity<Key>, key: Key, factor: number): Vec3 {
  const values = entity.list(key);
  const y = values.length > 1 ? entity.toNumber(values[1], key) : 0;
  const z = values.length > 2 ? entity.toNumber(values[2], key) : 0;
  return [entity.toNumber(values[0], key) * factor, y * factor, z * factor];
}

/** Reads ISO 10303-42 geometry into millimetres and radians. Whatever cannot be read throws `Unusable`. */
export class GeometryReader {
  /** How many placements have been given the default axis in place of a broken one. */
  private guesses = 0;
  private readonly curves: Known<ReadCurve> = new Map();
  private readonly surfaces: Known<ReadSurface> = new Map();
  readonly plain: PlainReader;

  constructor(
    readonly model: Model,
    readonly units: Units,
    readonly note: NoteFlaw,
    private readonly nesting = new Nesting(),
  ) {
    this.plain = PlainReader.of(model);
  }

  withUnits(units: Partial<Units>): GeometryReader {
    return new GeometryReader(this.model, { ...this.units, ...units }, this.note, this.nesting);
  }

  point(id: number): Vec3 {
    const plain = plainPoint(this.plain, id, this.units.length);
    if (plain) return plain;
    if (!isA(this.model, id, 'CARTESIAN_POINT')) return this.read(id, POINTS, 'point').value;
    const point = triple(Entity.read(this.model, id, 'CARTESIAN_POINT'), 'coordinates', this.units.length);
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
    const ratios = triple(Entity.read(this.model, id, 'DIRECTION'), 'directionRatios', 1);
    const size = length(ratios);
    if (size > 0) return size === 1 ? ratios : scale(ratios, 1 / size);
    this.note('zero-direction', `Direction #${id}, used by #${user}, has no length and so points nowhere.`, id, user);
    return undefined;
  }

  vector(id: number): Vec3 {
    const entity = Entity.read(this.model, id, 'VECTOR');
    const direction = this.direction(entity.ref('orientation'), id);
    if (!direction) throw new Unusable(id, `vector #${id} has no direction`);
    if (entity.number('magnitude') === 0) this.note('zero-direction', `Vector #${id} has no length.`, id);
    return scale(direction, (entity.number('magnitude') || 1) * this.units.length);
  }

  /** Any of the three placements. */
  placement(id: number): Frame {
    const plain = plainPlacement(this.plain, id, this.units.length);
    if (plain) return plain;
    const names = namesOf(this.model, id);
    const flat = names.has('AXIS2_PLACEMENT_2D');
    const name = flat ? 'AXIS2_PLACEMENT_2D' : names.has('AXIS1_PLACEMENT') ? 'AXIS1_PLACEMENT' : 'AXIS2_PLACEMENT_3D';
    const entity = Entity.read(this.model, id, name);
    const stated = flat ? undefined : entity.as('AXIS1_PLACEMENT').optionalRef('axis');
    const axis = this.direction(stated, id);
    if (!axis && stated !== undefined) this.guesses++;
    const turned = entity.as(flat ? 'AXIS2_PLACEMENT_2D' : 'AXIS2_PLACEMENT_3D');
    const reference = this.direction(turned.optionalRef('refDirection'), id);
    if (axis && reference && length(cross(axis, reference)) < PARALLEL_AXES) {
      this.note('parallel-directions', `The axis and the reference direction of placement #${id} are parallel.`, id);
    }
    return frame(this.point(entity.ref('location')), axis, reference);
  }

  /** A placement, or an operator that may also scale and mirror, as a map from its axes to those around it. */
  transformation(id: number): Mat4 {
    if (!isA(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR')) return fromFrame(this.placement(id));
    const solid = isA(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR_3D');
    // The operator inherits names from two supertypes, and writers differ in how many they give.
    const inSpace = solid ? Entity.readFromEnd(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR_3D') : undefined;
    const entity = inSpace ?? Entity.readFromEnd(this.model, id, 'CARTESIAN_TRANSFORMATION_OPERATOR');
    const stated = [entity.optionalRef('axis1'), entity.optionalRef('axis2'), inSpace?.optionalRef('axis3')];
    const [x, y, z] = stated.map((axis) => this.direction(axis, id));
    // After `base_axis`. In the plane, a lone second axis fixes the first; in space, an omitted one is (0, 1, 0).
    const first = x ?? (y && !solid ? cross(y, Z_AXIS) : X_AXIS);
    const second = y ?? (solid ? Y_AXIS : undefined);
    const axes = frame(this.point(entity.ref('localOrigin')), z ?? Z_AXIS, first);
    const size = entity.value('scale') === null ? 1 : entity.number('scale');
    if (!(size > 0)) throw new Unusable(id, `the scale of operator #${id} is not positive`);
    if (size > FARTHEST) throw new Unusable(id, `the scale of operator #${id} is above ${FARTHEST.toExponential()}`);
    const mirror = second && dot(second, axes.y) < -PARALLEL_AXES ? -1 : 1;
    return fromColumns(scale(axes.x, size), scale(axes.y, size * mirror), scale(axes.z, size), axes.origin);
  }

  curve(id: number): ReadCurve {
    const known = this.curves.get(id) ?? this.plainCurve(id);
    return known ? this.recall(known) : this.readCurve(id);
  }

  surface(id: number): ReadSurface {
    const known = this.surfaces.get(id) ?? this.plainSurface(id);
    return known ? this.recall(known) : this.readSurface(id);
  }

  /** A length of any sign, in millimetres. */
  size<Key extends string>(entity: Entity<Key>, key: NoInfer<Key>): number {
    const size = entity.number(key) * this.units.length;
    if (Math.abs(size) <= FARTHEST) return size;
    throw new Unusable(entity.id, `#${entity.id} is larger than ${FARTHEST.toExponential()} mm`);
  }

  /** A length that must be positive. One that is negative is taken as it is meant, and noted. */
  radius<Key extends string>(entity: Entity<Key>, key: NoInfer<Key>): number {
    const radius = this.size(entity, key);
    if (radius > 0) return radius;
    this.note('bad-radius', `#${entity.id} has the radius ${radius} mm, which is not positive.`, entity.id);
    if (radius === 0) throw new Unusable(entity.id, `#${entity.id} has no radius`);
    return radius;
  }

  private plainCurve(id: number, isInner = false): Measured<ReadCurve> | undefined {
    const { plain, units } = this;
    const form = plain.read(id);
    if (form !== Form.SURFACE_CURVE && form !== Form.PCURVE) {
      const read = plainCurve(plain, form, units.length, units.angle);
      if (read) this.curves.set(id, read);
      return read;
    }
    // These are not measured, so they must be part of nothing and be made of leaves: then no limit is near.
    if (isInner || !this.nesting.isIdle) return undefined;
    if (form === Form.PCURVE) return this.plainPcurve();
    const inSpace = refs[Form.SURFACE_CURVE.at.curve3d];
    return ifLeaf(this.curves.get(inSpace) ?? this.plainCurve(inSpace, true));
  }

  /** Of the instance that `plain` has just read. */
  private plainPcurve(): Measured<ReadCurve> | undefined {
    const { plain } = this;
    const basis = refs[Form.PCURVE.at.basisSurface];
    const representation = refs[Form.PCURVE.at.referenceToCurve];
    const surface = ifLeaf(this.surfaces.get(basis) ?? this.plainSurface(basis))?.value;
    if (!surface || plain.read(representation) !== Form.DEFINITIONAL_REPRESENTATION) return undefined;
    const { items } = Form.DEFINITIONAL_REPRESENTATION.at;
    const flat = ends[items] > firsts[items] && plainCurve(plain, plain.read(refs[firsts[items]]), 1, this.units.angle);
    if (!flat) return undefined;
    const geometry = lift(flat.value.geometry, surface.geometry, surface.parameters);
    return { value: { geometry, parameter: flat.value.parameter }, extent: flat.extent };
  }

  private plainSurface(id: number): Measured<ReadSurface> | undefined {
    const read = plainSurface(this.plain, id, this.units.length, this.units.angle);
    if (read) this.surfaces.set(id, read);
    return read;
  }

  private readCurve(id: number): ReadCurve {
    return this.remember(this.curves, id, () => this.read(id, CURVES, 'curve'));
  }

  private readSurface(id: number): ReadSurface {
    return this.remember(this.surfaces, id, () => {
      const { guesses } = this;
      const read = this.read(id, SURFACES, 'surface');
      if (this.guesses > guesses) read.value = { ...read.value, guessed: true };
      if (isTurnedOver(this.model, id)) read.value = { ...read.value, reversed: !read.value.reversed };
      return read;
    });
  }

  private recall<T>(known: Measured<T> | Unusable): T {
    if (known instanceof Unusable) throw known;
    this.nesting.include(known.extent);
    return known.value;
  }

  private remember<T>(known: Known<T>, id: number, read: () => Measured<T>): T {
    const result = attempt(read);
    // Within something else it may have failed only for being there.
    if (this.nesting.isIdle || !(result instanceof Unusable)) known.set(id, result);
    if (result instanceof Unusable) throw result;
    return result.value;
  }

  private read<T>(id: number, readers: Readers<T>, what: string) {
    const { name, read } = dispatch(this.model, id, readers, what);
    return this.nesting.measure(id, what, evaluatesOften(name), () => read(Entity.read(this.model, id, name), this));
  }
}
