import type { Attribute } from '../../entities/attributes';
import { Entity, Unusable, asUnusable, attempt, isA, namesOf, optional } from '../../entities/entity';
import * as Form from '../../entities/plain-forms';
import type { PlainReader } from '../../entities/plain-reader';
import type { Curve } from '../../geometry/curve';
import { TrimmedCurve } from '../../geometry/derived-curves';
import { isBounded } from '../../geometry/interval';
import type { Surface } from '../../geometry/surface';
import { DEFAULT_UNCERTAINTY, GAP_LIMIT, coincidence } from '../../geometry/tolerances';
import { ROUNDED_RIGHT_ANGLE } from '../../geometry/tolerances/reading';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { numbers, refs, refsAt } from '../../part21/plain';
import { endOf, startOf } from '../brep';
import type { Edge, EdgeUse, Face, FaceUse, Loop, Shell, Vertex } from '../brep';
import type { GeometryReader, ReadSurface } from '../geometry/geometry-reader';
import { DEGREE } from '../units';
import { isClosedChain } from './chain';
import { Polygons, fittedPlane, rectangleFace } from './implied';
import { markSwappedVertices } from './swapped-vertices';

/** Orientation wrappers may not nest at all; a few levels are tolerated, a cycle is not. */
const MAX_WRAPPERS = 8;

type Wrapper = `ORIENTED_${'EDGE' | 'FACE' | 'OPEN_SHELL' | 'CLOSED_SHELL'}`;

type DraftFace = { -readonly [Key in keyof Face]: Face[Key] };

/** Every face that is read is made here, so that all have one layout in memory. */
function newFace(id: number, loops: readonly Loop[], problem: Unusable | undefined, incomplete: boolean): DraftFace {
  return { id, surface: undefined, surfaceId: undefined, sameSense: true, loops, problem, incomplete };
}

/** Reads the topology of one body. Each instance becomes one object, so sharing shows as identity. */
export class TopologyReader {
  readonly model: Model;
  private readonly plain: PlainReader;
  private readonly vertices = new Map<number, Vertex>();
  private readonly edges = new Map<number, Edge>();
  private readonly faces = new Map<number, Face>();
  /** A loop that is no closed chain has been read since the last shell. */
  private brokenLoop = false;
  readonly polygons = new Polygons();

  constructor(readonly geometry: GeometryReader) {
    this.model = geometry.model;
    this.plain = geometry.plain;
  }

  shell(id: number, role: 'outer' | 'void' | 'sheet'): Shell {
    const closed = isA(this.model, id, 'CLOSED_SHELL');
    const inner = closed
      ? this.unwrap(id, 'ORIENTED_CLOSED_SHELL', 'closedShellElement')
      : this.unwrap(id, 'ORIENTED_OPEN_SHELL', 'openShellElement');
    const shell = Entity.read(this.model, inner.id, 'CONNECTED_FACE_SET');
    const faces = shell.someRefs('cfsFaces');
    if (faces.length === 0) throw new Unusable(id, `shell #${inner.id} lists no faces`);
    const uses = faces.map((face) => this.faceUse(face));
    if (this.brokenLoop) markSwappedVertices([...new Set(uses.map((use) => use.face))]);
    this.brokenLoop = false;
    return {
      id: inner.id,
      orientedId: inner.id === id ? undefined : id,
      reversed: !inner.forward,
      closed: closed || role !== 'sheet',
      isVoid: role === 'void',
      declared: true,
      faces: uses,
    };
  }

  faceUse(id: number): FaceUse {
    const wrapped = this.plain.formOf(id) !== Form.FACE_SURFACE && isA(this.model, id, 'ORIENTED_FACE');
    const inner = wrapped ? this.insideFace(id) : undefined;
    const faceId = inner?.id ?? id;
    let face = this.faces.get(faceId);
    if (!face) this.faces.set(faceId, (face = this.plainFace(faceId) ?? this.face(faceId)));
    return { face, reversed: inner?.forward === false };
  }

  edgeUse(id: number): EdgeUse {
    if (this.plain.read(id) === Form.ORIENTED_EDGE) {
      const { at } = Form.ORIENTED_EDGE;
      const element = refs[at.edgeElement];
      const forward = refs[at.orientation] === 1;
      const edge = this.edges.get(element) ?? this.plainEdge(element);
      if (edge) return { id, edge, forward };
    }
    const inner = this.unwrap(id, 'ORIENTED_EDGE', 'edgeElement');
    const edge = this.edges.get(inner.id) ?? this.plainEdge(inner.id) ?? this.edge(inner.id);
    return { id, edge, forward: inner.forward };
  }

  vertex(id: number): Vertex {
    let vertex = this.vertices.get(id);
    if (!vertex) {
      const point =
        this.plain.read(id) === Form.VERTEX_POINT
          ? refs[Form.VERTEX_POINT.at.vertexGeometry]
          : Entity.read(this.model, id, 'VERTEX_POINT').ref('vertexGeometry');
      this.vertices.set(id, (vertex = { id, point: this.geometry.point(point) }));
    }
    return vertex;
  }

  private insideFace(id: number) {
    return optional(() => this.unwrap(id, 'ORIENTED_FACE', 'faceElement'));
  }

  /** The element inside an oriented one. */
  private unwrap<Name extends Wrapper>(
    outermost: number,
    wrapper: Name,
    element: Attribute<Name>,
  ): { id: number; forward: boolean } {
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
      forward = forward === entity.flag('orientation' as Attribute<Name>);
      id = entity.ref(element);
    }
    return { id, forward };
  }

  private plainFace(id: number): Face | undefined {
    if (this.plain.read(id) !== Form.FACE_SURFACE) return undefined;
    const { at } = Form.FACE_SURFACE;
    const surface = refs[at.faceGeometry];
    const sameSense = refs[at.sameSense] === 1;
    return this.layOn(this.boundedFace(id, refsAt(at.bounds), []), surface, sameSense);
  }

  private face(id: number): Face {
    const names = namesOf(this.model, id);
    const name = names.has('FACE_SURFACE') ? 'FACE_SURFACE' : names.has('SUBFACE') ? 'SUBFACE' : 'FACE';
    const entity = attempt(() => Entity.read(this.model, id, name));
    if (entity instanceof Unusable) return newFace(id, [], entity, true);
    const bounds = attempt(() => entity.refs('bounds'));
    const face = bounds instanceof Unusable ? this.boundedFace(id, [], [bounds]) : this.boundedFace(id, bounds, []);
    if (name === 'FACE') {
      face.surface = fittedPlane(face.loops);
      return face;
    }
    try {
      const source = name === 'SUBFACE' ? entity.as(name).follow('parentFace', 'FACE_SURFACE') : entity.as(name);
      return this.layOn(face, source.ref('faceGeometry'), source.flag('sameSense'));
    } catch (error) {
      face.problem = asUnusable(error);
      return face;
    }
  }

  /** With the loops that can be read. Why others cannot is added to `problems`. */
  private boundedFace(id: number, bounds: readonly number[], problems: Unusable[]): DraftFace {
    const loops = [];
    for (let i = 0; i < bounds.length; i++) {
      try {
        loops.push(this.plainLoop(bounds[i], problems) ?? this.loop(bounds[i], problems));
      } catch (error) {
        problems.push(asUnusable(error));
      }
    }
    const incomplete = problems.length > 0;
    return newFace(id, loops, incomplete ? problems[0] : undefined, incomplete);
  }

  private layOn(face: DraftFace, surfaceId: number, sameSense: boolean): Face {
    const { id, loops } = face;
    let read;
    try {
      read = this.surfaceUnder(surfaceId, loops);
    } catch (error) {
      face.problem = asUnusable(error);
      return face;
    }
    face.surface = read.guessed && read.geometry.kind === 'plane' ? fittedPlane(loops) : undefined;
    if (face.surface) return face;
    face.surface = read.geometry;
    face.surfaceId = read.guessed ? undefined : surfaceId;
    face.sameSense = sameSense !== (read.reversed === true);
    if (loops.length > 0 || face.incomplete) return face;
    try {
      face.loops = naturalBounds(id, read.geometry, face.sameSense);
    } catch (error) {
      return newFace(id, [], asUnusable(error), true);
    }
    return face;
  }

  private surfaceUnder(id: number, loops: readonly Loop[]): ReadSurface {
    const stated = this.geometry.surface(id);
    const form = this.plain.formOf(id);
    const isCone = form ? form === Form.CONICAL_SURFACE : isA(this.model, id, 'CONICAL_SURFACE');
    return isCone ? this.coneUnder(id, stated, loops) : stated;
  }

  /** Some exporters write a cone's angle in degrees and declare radians, or the reverse. The vertices tell. */
  private coneUnder(id: number, stated: ReadSurface, loops: readonly Loop[]): ReadSurface {
    const { geometry } = this;
    const points: Vec3[] = [];
    loops.forEach(({ uses }) => uses.forEach((use) => points.push(startOf(use).point)));
    const angle =
      this.plain.read(id) === Form.CONICAL_SURFACE
        ? numbers[Form.CONICAL_SURFACE.at.semiAngle]
        : Entity.read(this.model, id, 'CONICAL_SURFACE').number('semiAngle');
    const statedMisfit = misfit(stated.geometry, points);
    const beyondRightAngle = Math.abs(angle * geometry.units.angle) > Math.PI / 2 + ROUNDED_RIGHT_ANGLE;
    if (statedMisfit <= GAP_LIMIT && !beyondRightAngle) return stated;
    const degrees = geometry.units.angle !== DEGREE;
    const other = geometry.withUnits({ angle: degrees ? DEGREE : 1 }).surface(id);
    if (misfit(other.geometry, points) > Math.max(statedMisfit / 100, beyondRightAngle ? GAP_LIMIT : 0)) return stated;
    const message = `The angle of cone #${id} fits its face only in ${degrees ? 'degrees' : 'radians'}, which is not the declared unit.`;
    geometry.note('false-angle-unit', message, id);
    return other;
  }

  private plainLoop(boundId: number, problems: Unusable[]): Loop | undefined {
    const form = this.plain.read(boundId);
    const outer = form === Form.FACE_OUTER_BOUND;
    if (!outer && form !== Form.FACE_BOUND) return undefined;
    const { at } = Form.FACE_BOUND;
    const id = refs[at.bound];
    const orientation = refs[at.orientation] === 1;
    if (this.plain.read(id) !== Form.EDGE_LOOP) return undefined;
    const uses = this.edgeUses(refsAt(Form.EDGE_LOOP.at.edgeList), problems);
    return { id, boundId, outer, orientation, uses, vertex: undefined };
  }

  private loop(boundId: number, problems: Unusable[]): Loop {
    const bound = Entity.read(this.model, boundId, 'FACE_BOUND');
    const id = bound.ref('bound');
    const names = namesOf(this.model, id);
    let uses: EdgeUse[] = [];
    let vertex;
    if (names.has('VERTEX_LOOP')) vertex = this.vertex(bound.follow('bound', 'VERTEX_LOOP').ref('loopVertex'));
    else if (names.has('POLY_LOOP')) {
      const points = bound.follow('bound', 'POLY_LOOP').refs('polygon');
      const corners = points.map((point) => ({ id: point, point: this.geometry.point(point) }));
      uses = this.polygons.uses(id, corners);
    } else uses = this.edgeUses(bound.follow('bound', 'EDGE_LOOP').refs('edgeList'), problems);
    return { id, boundId, outer: bound.is('FACE_OUTER_BOUND'), orientation: bound.flag('orientation'), uses, vertex };
  }

  private edgeUses(listed: readonly number[], problems: Unusable[]): EdgeUse[] {
    const uses = [];
    for (let i = 0; i < listed.length; i++) {
      try {
        uses.push(this.edgeUse(listed[i]));
      } catch (error) {
        problems.push(asUnusable(error));
      }
    }
    this.settleFullTurns(uses);
    this.brokenLoop ||= !isClosedChain(uses);
    return uses;
  }

  /** An edge between coincident vertices goes round if it is the whole loop or lies between the two uses of a seam. */
  private settleFullTurns(uses: readonly EdgeUse[]): void {
    const reach = coincidence(this.geometry.units.uncertainty);
    for (let i = 0; i < uses.length; i++) {
      const { edge } = uses[i];
      if (edge.start === edge.end || distance(edge.start.point, edge.end.point) > reach) continue;
      const before = uses[(i + uses.length - 1) % uses.length];
      const after = uses[(i + 1) % uses.length];
      const returns = uses.length > 2 && distance(startOf(before).point, endOf(after).point) <= reach;
      const seam = returns && before.edge === after.edge;
      // A seam may be written as two edges. The loop might also be a sliver, so the edge's own sense decides.
      const isSplitSeam =
        returns &&
        !seam &&
        distance(edge.start.point, edge.end.point) < DEFAULT_UNCERTAINTY &&
        distance(startOf(before).point, edge.start.point) > GAP_LIMIT;
      if (!isSplitSeam) edge.goesRound = edge.goesRound === true || uses.length === 1 || seam;
    }
  }

  private plainEdge(id: number): Edge | undefined {
    if (this.plain.read(id) !== Form.EDGE_CURVE) return undefined;
    const { at } = Form.EDGE_CURVE;
    const start = refs[at.edgeStart];
    const end = refs[at.edgeEnd];
    const curve = refs[at.edgeGeometry];
    const sameSense = refs[at.sameSense] === 1;
    return this.addEdge(id, this.vertex(start), this.vertex(end), curve, sameSense);
  }

  private edge(id: number): Edge {
    const names = namesOf(this.model, id);
    const name = names.has('EDGE_CURVE') ? 'EDGE_CURVE' : names.has('SUBEDGE') ? 'SUBEDGE' : 'EDGE';
    const entity = Entity.read(this.model, id, name);
    const start = this.vertex(entity.ref('edgeStart'));
    const end = this.vertex(entity.ref('edgeEnd'));
    const source = name === 'SUBEDGE' ? entity.as(name).follow('parentEdge', 'EDGE_CURVE') : entity.as('EDGE_CURVE');
    const curve = name === 'EDGE' ? undefined : attempt(() => source.ref('edgeGeometry'));
    return this.addEdge(id, start, end, curve, source.flag('sameSense'));
  }

  /** `curveId` may also be why the edge names no curve. */
  private addEdge(
    id: number,
    start: Vertex,
    end: Vertex,
    curveId: number | Unusable | undefined,
    sense: boolean,
  ): Edge {
    let curve: Curve | undefined, problem;
    try {
      if (typeof curveId === 'number') curve = this.geometry.curve(curveId).geometry;
      else problem = curveId;
    } catch (error) {
      problem = asUnusable(error);
    }
    let sameSense = !curve || sense;
    // The vertices, not the trims, say where an edge ends.
    for (; curve instanceof TrimmedCurve; curve = curve.basis) sameSense = sameSense === curve.sign > 0;
    const edge = {
      id,
      start,
      end,
      curve,
      sameSense,
      problem,
      goesRound: undefined,
      swapped: undefined,
      span: undefined,
    };
    this.edges.set(id, edge);
    return edge;
  }
}

function misfit(surface: Surface, points: readonly Vec3[]): number {
  const sheet = surface.sheetThrough?.(points) ?? surface;
  return points.reduce((most, p) => Math.max(most, sheet.gapAt(p, sheet.project(p))), 0);
}

/** A face with no bounds is the whole of its surface. */
function naturalBounds(id: number, surface: Surface, sameSense: boolean): readonly Loop[] {
  const [u, v] = surface.ranges;
  if (!isBounded(u) || !isBounded(v) || (u.period && (v.period || surface.poles.length === 2))) return [];
  return rectangleFace(id, surface, [u.first, v.first], [u.last, v.last], sameSense).loops;
}
