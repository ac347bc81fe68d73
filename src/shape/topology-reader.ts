import type { Curve } from '../geometry/curve';
import { TrimmedCurve } from '../geometry/derived-curves';
import { isBounded } from '../geometry/interval';
import type { Surface } from '../geometry/surface';
import { GAP_LIMIT, coincidence } from '../geometry/tolerances';
import { distance } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { Model } from '../model/model';
import { endOf, startOf } from './brep';
import type { Edge, EdgeUse, Face, FaceUse, Loop, Shell, Vertex } from './brep';
import { Entity, Unusable, attempt, isA, optional } from './entity';
import type { GeometryReader, ReadSurface } from './geometry-reader';
import { Polygons, fittedPlane, rectangleFace } from './implied';
import { DEGREE } from './units';

/** Orientation wrappers may not nest at all; a few levels are tolerated, a cycle is not. */
const MAX_WRAPPERS = 8;

function cached<T>(cache: Map<number, T>, id: number, read: () => T): T {
  let value = cache.get(id);
  if (value === undefined) cache.set(id, (value = read()));
  return value;
}

/** Reads the topology of one body. Each instance becomes one object, so sharing shows as identity. */
export class TopologyReader {
  readonly model: Model;
  private readonly vertices = new Map<number, Vertex>();
  private readonly edges = new Map<number, Edge>();
  private readonly faces = new Map<number, Face>();
  readonly polygons = new Polygons();

  constructor(readonly geometry: GeometryReader) {
    this.model = geometry.model;
  }

  shell(id: number, role: 'outer' | 'void' | 'sheet'): Shell {
    const closed = isA(this.model, id, 'CLOSED_SHELL');
    const inner = this.unwrap(id, closed ? 'ORIENTED_CLOSED_SHELL' : 'ORIENTED_OPEN_SHELL', 2);
    const shell = Entity.read(this.model, inner.id, 'CONNECTED_FACE_SET');
    const faces = shell.someRefs(1);
    if (faces.length === 0) throw new Unusable(id, `shell #${inner.id} lists no faces`);
    return {
      id: inner.id,
      orientedId: inner.id === id ? undefined : id,
      reversed: !inner.forward,
      closed: closed || role !== 'sheet',
      isVoid: role === 'void',
      declared: true,
      faces: faces.map((face) => this.faceUse(face)),
    };
  }

  faceUse(id: number): FaceUse {
    const inner = optional(() => this.unwrap(id, 'ORIENTED_FACE', 2)) ?? { id, forward: true };
    return { face: cached(this.faces, inner.id, () => this.face(inner.id)), reversed: !inner.forward };
  }

  edgeUse(id: number): EdgeUse {
    const inner = this.unwrap(id, 'ORIENTED_EDGE', 3);
    return { id, edge: cached(this.edges, inner.id, () => this.edge(inner.id)), forward: inner.forward };
  }

  vertex(id: number): Vertex {
    return cached(this.vertices, id, () => ({
      id,
      point: this.geometry.point(Entity.read(this.model, id, 'VERTEX_POINT').ref(1)),
    }));
  }

  /** The element inside an oriented one, whose attribute `index` refers to it and whose next is the orientation. */
  private unwrap(outermost: number, wrapper: string, index: number): { id: number; forward: boolean } {
    let id = outermost;
    let forward = true;
    for (let depth = 0; isA(this.model, id, wrapper); depth++) {
      if (depth > MAX_WRAPPERS) throw new Unusable(id, `#${id} is defined by itself`);
      if (depth > 0) {
        const name = wrapper.toLowerCase();
        this.geometry.note(
          'nested-orientation',
          `The ${name} #${outermost} refers to another one, #${id}.`,
          outermost,
          id,
        );
      }
      const entity = Entity.read(this.model, id, wrapper);
      forward = forward === entity.flag(index + 1);
      id = entity.ref(index);
    }
    return { id, forward };
  }

  private face(id: number): Face {
    const name = ['FACE_SURFACE', 'SUBFACE'].find((type) => isA(this.model, id, type)) ?? 'FACE';
    const entity = attempt(() => Entity.read(this.model, id, name));
    if (entity instanceof Unusable) return { id, sameSense: true, loops: [], problem: entity, incomplete: true };

    const problems: Unusable[] = [];
    const keep = <T>(read: () => T): T[] => {
      const result = attempt(read);
      if (result instanceof Unusable) problems.push(result);
      return result instanceof Unusable ? [] : [result];
    };
    const loops = keep(() => entity.refs(1))
      .flat()
      .flatMap((bound) => keep(() => this.loop(bound, keep)));
    const incomplete = problems.length > 0;
    if (name === 'FACE')
      return { id, surface: fittedPlane(loops), sameSense: true, loops, problem: problems[0], incomplete };

    const [source] = name === 'SUBFACE' ? keep(() => entity.follow(2, 'FACE_SURFACE')) : [entity];
    const [read] = source ? keep(() => this.surfaceUnder(source.ref(2), loops)) : [];
    if (!read) return { id, sameSense: true, loops, problem: problems.at(-1), incomplete };
    const fitted = read.guessed && read.geometry.kind === 'plane' && fittedPlane(loops);
    if (fitted) return { id, surface: fitted, sameSense: true, loops, problem: problems[0], incomplete };
    const surface = read.geometry;
    const sameSense = source.flag(3) !== Boolean(read.reversed);
    const face = {
      id,
      surface,
      surfaceId: read.guessed ? undefined : source.ref(2),
      sameSense,
      loops,
      problem: problems[0],
      incomplete,
    };
    return loops.length === 0 && !incomplete ? { ...face, loops: naturalBounds(id, surface, sameSense) } : face;
  }

  /** Some exporters write a cone's angle in degrees and declare radians, or the reverse. The vertices tell. */
  private surfaceUnder(id: number, loops: readonly Loop[]): ReadSurface {
    const { geometry } = this;
    const stated = geometry.surface(id);
    if (!isA(this.model, id, 'CONICAL_SURFACE')) return stated;
    const points = loops.flatMap((loop) => loop.uses.map((use) => startOf(use).point));
    const angle = Entity.read(this.model, id, 'CONICAL_SURFACE').number(3);
    const statedMisfit = misfit(stated.geometry, points);
    const beyondRightAngle = Math.abs(angle * geometry.units.angle) > Math.PI / 2 + 1e-6;
    if (statedMisfit <= GAP_LIMIT && !beyondRightAngle) return stated;
    const degrees = geometry.units.angle !== DEGREE;
    const other = geometry.withUnits({ angle: degrees ? DEGREE : 1 }).surface(id);
    if (misfit(other.geometry, points) > Math.max(statedMisfit / 100, beyondRightAngle ? GAP_LIMIT : 0)) return stated;
    const message = `The angle of cone #${id} fits its face only in ${degrees ? 'degrees' : 'radians'}, which is not the declared unit.`;
    geometry.note('false-angle-unit', message, id);
    return other;
  }

  private loop(boundId: number, keep: <T>(read: () => T) => T[]): Loop {
    const bound = Entity.read(this.model, boundId, 'FACE_BOUND');
    const id = bound.ref(1);
    const loop = { id, boundId, outer: bound.is('FACE_OUTER_BOUND'), orientation: bound.flag(2), uses: [] };
    if (isA(this.model, id, 'VERTEX_LOOP'))
      return { ...loop, vertex: this.vertex(bound.follow(1, 'VERTEX_LOOP').ref(1)) };
    if (isA(this.model, id, 'POLY_LOOP')) {
      const points = bound.follow(1, 'POLY_LOOP').refs(1);
      const corners = points.map((point) => ({ id: point, point: this.geometry.point(point) }));
      return { ...loop, uses: this.polygons.uses(id, corners) };
    }
    const listed = bound.follow(1, 'EDGE_LOOP').refs(1);
    const uses = listed.flatMap((use) => keep(() => this.edgeUse(use)));
    this.settleFullTurns(uses);
    return { ...loop, uses };
  }

  /** An edge between coincident vertices goes round if it is the whole loop or lies between the two uses of a seam. */
  private settleFullTurns(uses: readonly EdgeUse[]): void {
    const reach = coincidence(this.geometry.units.uncertainty);
    uses.forEach(({ edge }, i) => {
      if (edge.start === edge.end || distance(edge.start.point, edge.end.point) > reach) return;
      const before = uses[(i + uses.length - 1) % uses.length];
      const after = uses[(i + 1) % uses.length];
      const seam =
        uses.length > 2 && distance(startOf(before).point, endOf(after).point) <= reach && before.edge === after.edge;
      edge.goesRound = edge.goesRound === true || uses.length === 1 || seam;
    });
  }

  private edge(id: number): Edge {
    const name = ['EDGE_CURVE', 'SUBEDGE'].find((type) => isA(this.model, id, type)) ?? 'EDGE';
    const entity = Entity.read(this.model, id, name);
    const edge = { id, start: this.vertex(entity.ref(1)), end: this.vertex(entity.ref(2)), sameSense: true };
    if (name === 'EDGE') return edge;
    const source = name === 'SUBEDGE' ? entity.follow(3, 'EDGE_CURVE') : entity;
    const read = attempt(() => this.geometry.curve(source.ref(3)));
    if (read instanceof Unusable) return { ...edge, problem: read };
    // The vertices, not the trims, say where an edge ends.
    let curve: Curve = read.geometry;
    let sameSense = source.flag(4);
    for (; curve instanceof TrimmedCurve; curve = curve.basis) sameSense = sameSense === curve.sign > 0;
    return { ...edge, curve, sameSense };
  }
}

function misfit(surface: Surface, points: readonly Vec3[]): number {
  const sheet = surface.sheetThrough?.(points) ?? surface;
  return points.reduce((most, p) => Math.max(most, distance(p, sheet.point(...sheet.project(p)))), 0);
}

/** A face with no bounds is the whole of its surface. */
function naturalBounds(id: number, surface: Surface, sameSense: boolean): readonly Loop[] {
  const [u, v] = surface.ranges;
  if (!isBounded(u) || !isBounded(v) || (u.period && (v.period || surface.poles.length === 2))) return [];
  return rectangleFace(id, surface, [u.first, v.first], [u.last, v.last], sameSense).loops;
}
