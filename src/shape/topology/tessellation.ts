import { LIMITS, spelled } from '../../base/limits';
import { Entity, Unusable, dispatch } from '../../entities/entity';
import type { ByEntity } from '../../entities/entity';
import { SplineCurve } from '../../geometry/spline-curve';
import { FARTHEST } from '../../geometry/tolerances';
import { fromFrame, transformPoint, transformVector } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { length, normalise } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge, Patch, Vertex } from '../brep';
import type { GeometryReader } from '../geometry/geometry-reader';
import { wholeEdge } from './implied';

const vec3 = (row: readonly number[], factor = 1): Vec3 => [row[0] * factor, row[1] * factor, row[2] * factor];

/** Gathers AP242 tessellated items into patches, wires and points. */
export class TessellationReader {
  readonly patches: Patch[] = [];
  readonly wires: Edge[] = [];
  readonly points: Vertex[] = [];
  private readonly lists = new Map<number, Vec3[]>();

  /** `guard` keeps one unusable item from costing the others. */
  constructor(
    private readonly reader: GeometryReader,
    private readonly guard: (read: () => void) => void,
  ) {}

  private readonly readers: ByEntity<[moves: readonly Mat4[]], void> = {
    TESSELLATED_SOLID: (entity, moves) => this.group(entity.id, entity.someRefs('items'), moves),
    TESSELLATED_SHELL: (entity, moves) => this.group(entity.id, entity.someRefs('items'), moves),
    TESSELLATED_WIRE: (entity, moves) => this.group(entity.id, entity.someRefs('items'), moves),
    TESSELLATED_GEOMETRIC_SET: (entity, moves) => this.group(entity.id, entity.someRefs('children'), moves),
    TRIANGULATED_FACE: (entity, moves) => this.patch(entity, moves, triangleCorners),
    COMPLEX_TRIANGULATED_FACE: (entity, moves) => this.patch(entity, moves, stripAndFanCorners),
    TRIANGULATED_SURFACE_SET: (entity, moves) => this.patch(entity, moves, triangleCorners),
    COMPLEX_TRIANGULATED_SURFACE_SET: (entity, moves) => this.patch(entity, moves, stripAndFanCorners),
    TESSELLATED_CURVE_SET: (entity, moves) =>
      entity.numberRows('lineStrips').forEach((strip) => this.wire(entity, moves, strip)),
    TESSELLATED_EDGE: (entity, moves) => this.wire(entity, moves, entity.numbers('lineStrip')),
    TESSELLATED_POINT_SET: (entity, moves) => this.dots(entity, moves, entity.numbers('pointList')),
    TESSELLATED_VERTEX: (entity, moves) => this.dots(entity, moves, [entity.number('pointIndex')]),
    COORDINATES_LIST: () => undefined,
  };
  private readonly open = new Set<number>();
  private readonly seen = new Set<number>();
  private repeats = 0;

  /** `moves` are the placements of the repositioned items around it, innermost first. */
  item(id: number, moves: readonly Mat4[] = []): void {
    const { name, read } = dispatch(this.reader.model, id, this.readers, 'tessellated_item');
    const entity = Entity.read(this.reader.model, id, name);
    const location = entity.own('REPOSITIONED_TESSELLATED_ITEM')?.ref('location');
    read(entity, location === undefined ? moves : [fromFrame(this.reader.placement(location)), ...moves]);
  }

  private group(id: number, members: readonly number[], moves: readonly Mat4[]): void {
    if (this.open.has(id)) throw new Unusable(id, `#${id} contains itself`);
    if (this.open.size > LIMITS.tessellationNesting)
      throw new Unusable(id, `#${id} lies within more than ${LIMITS.tessellationNesting} sets`, true);
    this.open.add(id);
    for (const member of members) {
      if (this.seen.has(member) && ++this.repeats > LIMITS.tessellationRepeats) continue;
      this.seen.add(member);
      this.guard(() => this.item(member, moves));
    }
    this.open.delete(id);
    if (this.open.size > 0 || this.repeats <= LIMITS.tessellationRepeats) return;
    this.guard(() => {
      throw new Unusable(id, `its sets repeat items more than ${spelled(LIMITS.tessellationRepeats)} times`, true);
    });
  }

  /** The points with these numbers, which start at 1; all of them if none is given. */
  private pick(entity: Entity<'coordinates'>, moves: readonly Mat4[], numbers: readonly number[]): Vec3[] {
    const id = entity.ref('coordinates');
    let all = this.lists.get(id);
    if (!all) {
      const rows = entity.follow('coordinates', 'COORDINATES_LIST').numberRows('positionCoords');
      if (rows.some((row) => row.length !== 3))
        throw new Unusable(id, `a point of #${id} does not have three coordinates`);
      all = rows.map((row) => vec3(row, this.reader.units.length));
      if (all.some((point) => length(point) > FARTHEST))
        throw new Unusable(id, `a point of #${id} lies more than ${FARTHEST.toExponential()} mm from the origin`);
      this.lists.set(id, all);
    }
    const picked = numbers.length > 0 ? numbers.map((number) => all[inRange(entity, number, all.length)]) : all;
    return moves.reduce((points, move) => points.map((point) => transformPoint(move, point)), picked);
  }

  private patch<Given extends Entity<'coordinates' | 'pnindex' | 'normals'>>(
    entity: Given,
    moves: readonly Mat4[],
    cornersOf: (entity: Given) => number[],
  ): void {
    const available = this.pick(entity, moves, entity.numbers('pnindex'));
    const corners = cornersOf(entity);
    // Many faces may share one long list of points: keep only those that this one uses.
    const kept = new Map<number, number>();
    const triangles = corners.map((number) => {
      const index = inRange(entity, number, available.length);
      return kept.get(index) ?? kept.set(index, kept.size).size - 1;
    });
    const given = entity
      .numberRows('normals')
      .map((row) => moves.reduce<Vec3>((normal, move) => transformVector(move, normal), vec3(row)));
    const usable =
      (given.length === 1 || given.length === available.length) &&
      given.every((normal) => Number.isFinite(length(normal)));
    const used = [...kept.keys()];
    const normals = usable ? used.map((index) => normalise(given[given.length === 1 ? 0 : index])) : [];
    this.patches.push({ id: entity.id, points: used.map((index) => available[index]), normals, triangles });
  }

  private wire(entity: Entity<'coordinates'>, moves: readonly Mat4[], numbers: readonly number[]): void {
    if (numbers.length > 1)
      this.wires.push(wholeEdge(entity.id, SplineCurve.polyline(this.pick(entity, moves, numbers))));
  }

  private dots(entity: Entity<'coordinates'>, moves: readonly Mat4[], numbers: readonly number[]): void {
    for (const point of this.pick(entity, moves, numbers)) this.points.push({ id: entity.id, point });
  }
}

function inRange({ id }: Entity, number: number, count: number): number {
  if (Number.isInteger(number) && number >= 1 && number <= count) return number - 1;
  throw new Unusable(id, `#${id} uses point ${number} of ${count}`);
}

const triangleCorners = (entity: Entity<'triangles'>) => entity.numberRows('triangles').flatMap(fan);

const stripAndFanCorners = (entity: Entity<'triangleStrips' | 'triangleFans'>) => [
  ...entity.numberRows('triangleStrips').flatMap(strip),
  ...entity.numberRows('triangleFans').flatMap(fan),
];

function strip(corners: readonly number[]): number[] {
  return corners
    .slice(2)
    .flatMap((last, i) => (i % 2 ? [corners[i + 1], corners[i], last] : [corners[i], corners[i + 1], last]));
}

function fan(corners: readonly number[]): number[] {
  return corners.slice(2).flatMap((last, i) => [corners[0], corners[i + 1], last]);
}
