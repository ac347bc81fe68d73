import { figure } from '../../base/wording';
import type { Work } from '../../base/work';
import { isA } from '../../entities/entity';
import { LONGEST_SLIDE, NOTICEABLE_CHANGE, WELL_WITHIN } from '../../geometry/tolerances/modelling';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { factsOf } from '../../mesh/body/facts';
import { balance, drawOnto, gapAt, surfaceLocus } from '../../modelling/intersect/meeting-point';
import { polylineLength, sampleArc } from '../../modelling/samples';
import type { Refit } from '../../modelling/splines/refit';
import type { Edge, Face, Vertex } from '../../shape/brep';
import type { Step } from '../repair';
import { setCurve, setPoint, setSurface } from './geometry-edits';
import { pointsOn, verticesOf } from './network';
import type { Network } from './network';
import { newCurve } from './new-curve';
import type { NewCurve } from './new-curve';
import { closestPlace } from './vertex-places';

const LENGTH_PROBES = 16;

/** New places for vertices, curves for edges and surfaces for faces, which close some gaps together. */
export class Rework {
  readonly points = new Map<Vertex, Vec3>();
  readonly curves = new Map<Edge, NewCurve>();
  readonly surfaces = new Map<Face, Refit>();

  constructor(
    private readonly network: Network,
    private readonly limit: number,
    /** Whether a face's surface says where edges and vertices must be. If not, it is to follow them. */
    private readonly binds: (face: Face) => boolean = () => true,
    /** Whether edges and vertices first go as far as they can towards the surfaces that do not bind. */
    private readonly leans = false,
  ) {}

  readonly placeOf = (vertex: Vertex): Vec3 => this.points.get(vertex) ?? vertex.point;

  pointsOn(edge: Edge, parts: number): Vec3[] {
    const arc = this.curves.get(edge)?.arc;
    return arc ? sampleArc(arc, parts) : pointsOn(edge, parts);
  }

  /**
   * Puts the edges on the surfaces that bind, with those of their vertices that are off these, and the other edges
   * that a vertex then leaves behind. Returns an edge for which that cannot be done.
   */
  *close(edges: readonly Edge[]): Work<Edge | undefined> {
    const { network, limit, placeOf } = this;
    const enough = WELL_WITHIN * network.allowed;
    for (const vertex of verticesOf(edges))
      if (!this.place(vertex)) return edges.find((edge) => network.edgesAt(vertex).includes(edge));
    const all = [...new Set([...edges, ...[...this.points.keys()].flatMap((vertex) => network.edgesAt(vertex))])];
    for (const [done, edge] of all.entries()) {
      yield done / all.length;
      const faces = network.facesAt(edge).filter(this.binds);
      const miss = network.offVertices(edge, placeOf);
      const heeded = this.leans ? network.facesAt(edge) : faces;
      const isOff = edges.includes(edge) && (network.isLost(edge) || heeded.some((face) => network.isOff(edge, face)));
      if (!isOff && miss <= enough) continue;
      const start = placeOf(edge.start);
      const demand = {
        edge,
        start,
        end: network.closes(edge) ? start : placeOf(edge.end),
        surfaces: network.surfacesOf(faces),
        leanings: heeded.length > faces.length ? network.surfacesOf(heeded) : undefined,
        limit,
      };
      const curve = network.isEditable(edge) ? yield* newCurve(network, demand) : undefined;
      if (curve) this.curves.set(edge, curve);
      else if (isOff || miss > network.allowed) return edge;
    }
    return undefined;
  }

  /** Whether the vertex is on the surfaces that bind, or can be put there. Curves that are on theirs have a say. */
  private place(vertex: Vertex): boolean {
    const { network } = this;
    const { allowed } = network;
    const edges = network.edgesAt(vertex);
    const surfaces = network.surfacesOf(network.facesAt(...edges).filter(this.binds)).map(surfaceLocus);
    const heeded = this.leans ? network.surfacesOf(network.facesAt(...edges)).map(surfaceLocus) : surfaces;
    const gap = gapAt(vertex.point, heeded);
    if (gap <= WELL_WITHIN * allowed) return true;
    const sound = edges.filter((edge) => network.offSurfaces(edge) <= allowed);
    const attempts = [
      () => closestPlace([...heeded, ...network.curvesAt(vertex, sound)], vertex.point, allowed),
      () => closestPlace(heeded, vertex.point, allowed),
      () => balance(surfaces, drawOnto(surfaces, drawOnto(heeded, vertex.point))),
    ];
    for (const attempt of isA(network.model, vertex.id, 'VERTEX_POINT') ? attempts : []) {
      const { point, gap: left } = attempt();
      if (left > WELL_WITHIN * allowed || distance(point, vertex.point) > LONGEST_SLIDE * gap) continue;
      this.points.set(vertex, point);
      return true;
    }
    return gapAt(vertex.point, surfaces) <= allowed;
  }

  /** mm. The most that anything moves. */
  get moved(): number {
    return Math.max(
      0,
      ...[...this.points].map(([vertex, point]) => distance(vertex.point, point)),
      ...[...this.curves.values()].map(({ moved }) => moved),
      ...[...this.surfaces.values()].map(({ deviation }) => deviation),
    );
  }

  *step(mended: number): Work<Step> {
    const { points, curves, surfaces } = this;
    const apply: Step['apply'] = (tools) => {
      for (const [{ id }, point] of points) setPoint(tools, id, point);
      for (const [{ id }, { arc }] of curves) setCurve(tools, id, arc);
      for (const [face, { form }] of surfaces) setSurface(tools, face, form);
      return mended;
    };
    // The movement is known only from samples.
    return { apply, reach: 2 * this.moved + this.network.allowed, guess: yield* this.guess() };
  }

  /** Says so if the body may change noticeably in a way that its surfaces, and vertices that stay, do not prove. */
  private *guess(): Work<string | undefined> {
    const curves = [...this.curves];
    const ambiguous = curves.find(([, curve]) => curve.ambiguous);
    if (ambiguous)
      return `The faces at edge #${ambiguous[0].id} meet in several curves, and the one that leaves them smallest was taken.`;
    const unproved = curves.filter(
      ([{ start, end }, { proved }]) => !proved || this.points.has(start) || this.points.has(end),
    );
    if (unproved.length + this.surfaces.size === 0) return undefined;
    const { faces } = yield* factsOf(this.network.body, null);
    const sum = (values: readonly number[]) => values.reduce((all, value) => all + value, 0);
    const [area, volume] = (['area', 'volume'] as const).map((key) =>
      Math.abs(sum([...faces.values()].map((facts) => facts[key]))),
    );
    const swept = sum(
      unproved.map(([, { arc, moved }]) => (moved * polylineLength(sampleArc(arc, LENGTH_PROBES))) / 2),
    );
    const displaced = sum(
      [...this.surfaces].map(([face, { deviation }]) => (deviation * (faces.get(face)?.area ?? 0)) / 2),
    );
    if (swept <= NOTICEABLE_CHANGE * area && displaced <= NOTICEABLE_CHANGE * volume) return undefined;
    const [face] = this.surfaces.keys();
    const what = face ? `Face #${face.id}` : `Edge #${unproved[0][0].id}`;
    return `${what} and what it meets were moved by up to ${figure(this.moved)} mm to close a gap; the file does not say which of them was right.`;
  }
}
