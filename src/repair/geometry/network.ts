import { DerivedKey } from '../../base/derived';
import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import { noticeable, sheetOf } from '../../check/geometry/gaps';
import { Entity, isA, optional } from '../../entities/entity';
import { CurveOnSurface } from '../../geometry/derived-curves';
import type { Surface } from '../../geometry/surface';
import { IMPRECISE, SAMPLED_GAP } from '../../geometry/tolerances/modelling';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { widestGap } from '../../modelling/foot';
import { curveLocus, gapAt } from '../../modelling/intersect/meeting-point';
import type { Locus } from '../../modelling/intersect/meeting-point';
import { sampleCurve } from '../../modelling/samples';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Edge, Face, Vertex } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { spanOf } from '../../shape/topology/edge-span';
import { GAP_FAULTS } from '../repair';
import type { BodyContext } from '../repair';

const PROBES = 32;
const EXACT_CURVES = ['line', 'circle', 'ellipse'];
const NETWORK = new DerivedKey<Network>('network');

/** Points along an edge's own part of its curve, wherever its vertices are. */
export function pointsOn(edge: Edge, parts: number): Vec3[] {
  const { curve, start, end } = edge;
  return curve ? sampleCurve(curve, ...spanOf(edge, curve), parts) : [start.point, end.point];
}

export const verticesOf = (edges: readonly Edge[]): Vertex[] => [
  ...new Set(edges.flatMap(({ start, end }) => [start, end])),
];

/** What meets what in a body, and how far apart it is. Each gap is measured when it is first asked for. */
export class Network {
  /** mm. A wider gap is an error. */
  readonly allowed: number;
  readonly model: Model;
  private readonly uses = new MultiMap<Edge, Face>();
  private readonly ends = new MultiMap<Vertex, Edge>();
  private readonly sheets = new Map<Face, Surface | undefined>();
  private readonly gaps = new Map<Edge, Map<Face, number>>();
  private readonly misplaced = new Map<Face, boolean>();
  /** The instances that the checks have named for a gap. */
  private readonly named: ReadonlySet<number>;
  private readonly reader: GeometryReader;

  private constructor(
    readonly body: Body,
    { model, limit, findings, units }: BodyContext,
  ) {
    this.model = model;
    this.allowed = Math.max(limit, noticeable(body));
    this.reader = new GeometryReader(model, units, () => undefined);
    const gaps = findings.filter((found) => isGrave(found) && GAP_FAULTS.includes(found.code));
    this.named = new Set(gaps.flatMap(({ instances }) => instances));
    for (const face of facesOf(body.shells))
      for (const { uses } of face.loops) for (const { edge } of uses) this.uses.add(edge, face);
    for (const edge of [...this.uses.keys(), ...body.wires])
      for (const vertex of verticesOf([edge])) this.ends.add(vertex, edge);
  }

  static of(body: Body, context: BodyContext): Network {
    return body.derived.obtain(NETWORK, () => new Network(body, context), [context.limit, context.findings]);
  }

  /** Those that bound faces. */
  get edges(): Edge[] {
    return [...this.uses.keys()];
  }

  get vertices(): Vertex[] {
    return [...this.ends.keys()];
  }

  edgesAt(vertex: Vertex): readonly Edge[] {
    return this.ends.all(vertex);
  }

  facesAt(...edges: readonly Edge[]): Face[] {
    return [...new Set(edges.flatMap((edge) => this.uses.all(edge)))];
  }

  /** A seam has one face too, but on both its sides. */
  isFree(edge: Edge): boolean {
    return this.uses.all(edge).length < 2;
  }

  sheetOf(face: Face): Surface | undefined {
    if (!this.sheets.has(face)) this.sheets.set(face, sheetOf(face));
    return this.sheets.get(face);
  }

  surfacesOf(faces: readonly Face[]): Surface[] {
    return [...new Set(faces.flatMap((face) => this.sheetOf(face) ?? []))];
  }

  /** The curves of edges as they hold one of their vertices. */
  curvesAt(vertex: Vertex, edges = this.edgesAt(vertex)): Locus[] {
    return edges.flatMap((edge) => {
      const { curve } = edge;
      return curve && !edge.implied ? curveLocus(curve, spanOf(edge, curve)[vertex === edge.start ? 0 : 1]) : [];
    });
  }

  /** How far the curve of an edge is from the surfaces of these faces. */
  offSurfaces(edge: Edge, faces = this.facesAt(edge)): number {
    const known = this.gaps.get(edge) ?? new Map<Face, number>();
    this.gaps.set(edge, known);
    for (const face of faces)
      if (!known.has(face)) known.set(face, widestGap(pointsOn(edge, PROBES), this.surfacesOf([face])));
    return Math.max(0, ...faces.map((face) => known.get(face) ?? 0));
  }

  /** How far the curve of an edge is from its vertices, or from where they are to be. */
  offVertices(edge: Edge, placeOf = ({ point }: Vertex) => point): number {
    return Math.max(...verticesOf([edge]).map((vertex) => gapAt(placeOf(vertex), this.curvesAt(vertex, [edge]))));
  }

  isNamed({ id }: { readonly id: number }): boolean {
    return this.named.has(id);
  }

  isOff(edge: Edge, face: Face): boolean {
    const isReported = this.isNamed(edge) && this.isNamed(face);
    return this.offSurfaces(edge, [face]) > this.allowed * (isReported ? SAMPLED_GAP : 1);
  }

  /** Whether its curve can be replaced. */
  isEditable(edge: Edge): boolean {
    return !edge.implied && !edge.problem?.ours && isA(this.model, edge.id, 'EDGE_CURVE');
  }

  /** Whether the file gives it no usable curve in space. It may still have one that is lifted from a pcurve. */
  isLost(edge: Edge): boolean {
    if (!edge.curve) return edge.problem !== undefined;
    if (!(edge.curve instanceof CurveOnSurface)) return false;
    const holder = optional(() => Entity.read(this.model, edge.id, 'EDGE_CURVE').ref('edgeGeometry'));
    if (holder === undefined || !isA(this.model, holder, 'SURFACE_CURVE')) return false;
    return !optional(() => this.reader.curve(Entity.read(this.model, holder, 'SURFACE_CURVE').ref('curve3d')));
  }

  /** The edges that are lost, or off a surface or a vertex. Only those near a finding are measured. */
  *faultyEdges(): Work<Edge[]> {
    const { edges } = this;
    const faulty = [];
    for (const [done, edge] of edges.entries()) {
      const faces = this.facesAt(edge);
      const isNear = [edge, edge.start, edge.end, ...faces].some((each) => this.isNamed(each));
      if (isNear) yield done / edges.length;
      if (!this.isEditable(edge)) continue;
      const isOff = () => this.offVertices(edge) > this.allowed || faces.some((face) => this.isOff(edge, face));
      if (this.isLost(edge) || (isNear && isOff())) faulty.push(edge);
    }
    return faulty;
  }

  /**
   * Whether its surface is what is wrong: half of its corners miss it, or two lines or conics, and these agree with
   * all else that meets there.
   */
  isMisplaced(face: Face): boolean {
    let misplaced = this.misplaced.get(face);
    if (misplaced !== undefined) return misplaced;
    const corners = verticesOf(edgesOf([face]));
    const witnesses = corners.filter((vertex) => {
      const others = this.facesAt(...this.edgesAt(vertex)).filter(({ surfaceId }) => surfaceId !== face.surfaceId);
      return (
        widestGap([vertex.point], this.surfacesOf([face])) > IMPRECISE * this.allowed &&
        widestGap([vertex.point], this.surfacesOf(others)) <= this.allowed &&
        gapAt(vertex.point, this.curvesAt(vertex)) <= this.allowed
      );
    });
    const speaksAgainst = (edge: Edge) =>
      !this.isFree(edge) &&
      this.isDesigned(edge) &&
      this.offSurfaces(edge, [face]) > IMPRECISE * this.allowed &&
      this.facesAt(edge).every((other) => other.surfaceId === face.surfaceId || !this.isOff(edge, other));
    misplaced = 2 * witnesses.length >= corners.length || edgesOf([face]).filter(speaksAgainst).length > 1;
    this.misplaced.set(face, misplaced);
    return misplaced;
  }

  /** Whether it is a line or conic through its vertices, which no approximation is by chance. */
  isDesigned(edge: Edge): boolean {
    return EXACT_CURVES.includes(edge.curve?.kind ?? '') && this.offVertices(edge) <= this.allowed;
  }

  /** Whether it ends where it begins. */
  closes({ start, end, goesRound }: Edge): boolean {
    return start === end || (goesRound === true && distance(start.point, end.point) <= this.allowed);
  }
}
