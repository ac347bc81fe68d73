import { LIMITS } from '../../base/limits';
import { NOT_TRANSLATED } from '../../check/translation';
import { Box } from '../../geometry/box';
import { FARTHEST } from '../../geometry/tolerances';
import { ROUNDED_SCALE } from '../../geometry/tolerances/translation';
import { compose, determinant, fromFrame, invert } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { Part } from '../foreign/product-writer';
import type { Looks } from '../foreign/style-writer';
import { pointsOn } from '../foreign/winding';
import { colourOf, nameOf } from './attributes';
import type { Levels } from './attributes';
import { Bodies } from './bodies';
import type { Context } from './context';
import { rimOf, writeFace } from './faces';
import { readPoint } from './geometry/analytic-surfaces';
import { copiousPoints, readCurve } from './geometry/curves';
import { placed, planeFrame, readMatrix, scaling, similarity } from './geometry/matrices';
import type { Entity } from './records/entity';
import { CURVES } from './records/entity-names';
import { isGroup, isShape } from './roots';
import { BrepWriter } from './solids';

/** Where an entity is put, and what it inherits there. */
interface Place {
  readonly part: Part;
  readonly bodies: Bodies;
  readonly matrix: Mat4;
  readonly looks: Looks;
  /** An entity may be a member of many groups, and is still only one. */
  readonly done: Set<Entity>;
}

type Steps<Result = void> = Generator<void, Result>;

/** Forms 1 to 3 of copious data are points; the others join them. */
const isPointSet = ({ type, form }: Entity) => type === 106 && form <= 3;

/** Turns entities into the bodies and occurrences of parts. Its generators yield after each face or curve. */
export class Assembler {
  /** Planes, cylinders, cones and lines that nothing bounds. */
  readonly endless = new Set<Entity>();
  private readonly parts = new Map<string, Part | undefined>();
  private readonly heights = new Map<Part, number>();
  private readonly open = new Set<Entity>();

  constructor(
    private readonly context: Context,
    private readonly levels: Levels,
  ) {}

  *fill(part: Part, members: readonly Entity[], matrix: Mat4, looks: Looks): Steps {
    const place = { part, bodies: new Bodies(this.context.writer), matrix, looks, done: new Set<Entity>() };
    for (const member of members) yield* this.put(member, place);
    place.bodies.writeTo(part);
  }

  private attempt<Result>(entity: Entity, work: () => Result): Result | undefined {
    return this.context.writer.out.attempt(entity.record, work);
  }

  private *put(entity: Entity, outer: Place): Steps {
    if (!isShape(entity) || (outer.done.has(entity) && !this.open.has(entity))) return;
    outer.done.add(entity);
    const place = { ...outer, looks: this.levels.looksOf(entity, outer.looks) };
    const { type } = entity;
    if (isGroup(entity) || type === 184 || type === 430) yield* this.nested(entity, this.group(entity, place));
    else if (type === 408 || type === 308) yield* this.instance(entity, place);
    else if (type === 186 || type === 510 || type === 514) yield* this.solid(entity, place);
    else this.attempt(entity, () => this.element(entity, place));
    yield;
  }

  /** Runs the steps for an entity that holds others, unless it holds itself or lies too deep. */
  private *nested<Result>(entity: Entity, steps: Steps<Result>): Steps<Result | undefined> {
    const { open } = this;
    const mayOpen = this.attempt(entity, () => {
      if (open.has(entity)) entity.fail('contains itself');
      return open.size < LIMITS.assemblyDepth || entity.decline(`lies more than ${LIMITS.assemblyDepth} levels deep`);
    });
    if (!mayOpen) return undefined;
    open.add(entity);
    const result = yield* steps;
    open.delete(entity);
    return result;
  }

  /** A pointer that leads nowhere costs only that member. */
  private members(entity: Entity, pointers: readonly number[]): Entity[] {
    return pointers.flatMap((pointer) => this.attempt(entity, () => entity.follow(pointer)) ?? []);
  }

  /** A group; or a solid assembly or instance, whose members are placed anew each time. */
  private *group(entity: Entity, outer: Place): Steps {
    const { type } = entity;
    const listed = this.attempt(entity, () => {
      const data = entity.parameters();
      const matrix = placed(entity, outer.matrix);
      return data.numbers(type === 430 ? 1 : data.count()).map((pointer) => {
        const own = type === 184 ? data.optionalRef(124) : undefined;
        return { pointer, matrix: own ? compose(matrix, readMatrix(own)) : matrix };
      });
    });
    const bodies = new Bodies(this.context.writer, { entity, name: nameOf(entity) });
    for (const { pointer, matrix } of listed ?? []) {
      const done = type === 402 ? outer.done : new Set<Entity>();
      for (const member of this.members(entity, [pointer])) yield* this.put(member, { ...outer, bodies, matrix, done });
    }
    bodies.writeTo(outer.part);
  }

  /** STEP places a part rigidly, so a scale or a reflection is built into a part of its own. */
  private *instance(entity: Entity, place: Place): Steps {
    const read = this.attempt(entity, () => {
      if (entity.type === 308) return { definition: entity, matrix: place.matrix };
      const data = entity.parameters();
      const [definition, offset] = [data.ref(308), data.point(0)];
      const factor = data.number(1) || 1;
      const matrix = compose(placed(entity, place.matrix), scaling(factor, factor, factor, offset));
      if (!(Math.abs(determinant(matrix)) > 0)) entity.degenerate('is flattened by its matrix');
      if (!matrix.every((value) => Math.abs(value) < FARTHEST)) entity.decline('lies too far away');
      return { definition, matrix };
    });
    if (!read) return;
    const { definition, matrix } = read;
    const frame = planeFrame(matrix);
    // A rotation is rounded, and its instances must still share one part.
    const factor = similarity(matrix);
    const stated = entity.file.global.millimetres;
    const size = factor && (Math.abs(factor / stated - 1) < ROUNDED_SCALE ? stated : Number(factor.toPrecision(7)));
    const rest = size
      ? scaling(size, size, Math.sign(determinant(matrix)) * size)
      : compose(invert(fromFrame(frame)), matrix);
    const key = JSON.stringify([definition.pointer, rest, place.looks]);
    if (!this.parts.has(key))
      this.parts.set(key, yield* this.nested(definition, this.definition(definition, rest, place.looks)));
    const part = this.parts.get(key);
    if (!part) return;
    const height = (this.heights.get(part) ?? 0) + 1;
    if (height > LIMITS.assemblyDepth) {
      this.context.writer.out.note(
        NOT_TRANSLATED,
        `it holds more than ${LIMITS.assemblyDepth} levels of subfigures.`,
        entity.record,
      );
      return;
    }
    this.heights.set(place.part, Math.max(height, this.heights.get(place.part) ?? 0));
    place.part.occurrences.push({ part, frame, name: nameOf(entity) || undefined, source: entity.record });
  }

  /** Nothing if it has no shape, as a symbol made of notes has not. */
  private *definition(entity: Entity, outer: Mat4, looks: Looks): Steps<Part | undefined> {
    const read = this.attempt(entity, () => {
      const data = entity.parameters().skip(1);
      return { name: data.text(), pointers: data.numbers(data.count()), matrix: placed(entity, outer) };
    });
    if (!read) return undefined;
    const part = new Part(read.name || nameOf(entity) || `Subfigure D${entity.pointer}`, entity.record);
    // Definitions are commonly blanked, since only their instances are to be seen.
    const inherited = { ...this.levels.looksOf(entity, looks), hidden: looks.hidden };
    yield* this.fill(part, this.members(entity, read.pointers), read.matrix, inherited);
    return [part.solids, part.sheets, part.curveSets, part.occurrences].some((list) => list.length > 0)
      ? part
      : undefined;
  }

  private *solid(entity: Entity, { part, matrix: outer, looks }: Place): Steps {
    const matrix = this.attempt(entity, () => placed(entity, outer));
    const body = matrix && (yield* new BrepWriter(matrix, this.context).solid(entity, nameOf(entity)));
    if (!body) return;
    (body.isSolid ? part.solids : part.sheets).push(body.id);
    this.context.writer.styles.set(body.id, 'surface', looks);
  }

  private element(entity: Entity, { bodies, matrix, looks }: Place): void {
    const { context } = this;
    const { geometry } = context.writer;
    const { type, form } = entity;
    const name = nameOf(entity);
    if ([190, 192, 194].includes(type) || (type === 108 && !rimOf(entity)) || (type === 110 && form > 0)) {
      this.endless.add(entity);
    } else if (type === 116 || isPointSet(entity)) {
      const points = type === 116 ? [readPoint(entity, matrix)] : copiousPoints(entity, placed(entity, matrix));
      for (const id of points.map((point) => geometry.point(point, name))) bodies.add(id, 'point', name, looks);
    } else if (CURVES.has(type)) {
      const arcs = readCurve(entity, matrix, context).pieces.filter((arc) => Box.around(pointsOn(arc)).diagonal > 0);
      for (const id of arcs.map((arc) => geometry.wire(arc, name))) bodies.add(id, 'curve', name, looks);
    } else {
      // Some exporters colour the surface and not what trims it.
      const basis =
        type === 143 || type === 144
          ? entity
              .parameters()
              .skip(type === 143 ? 1 : 0)
              .ref()
          : entity;
      const colour = colourOf(entity) ?? colourOf(basis) ?? looks.colour;
      bodies.add(writeFace(entity, matrix, name, context), 'surface', name, { ...looks, colour });
    }
  }
}
