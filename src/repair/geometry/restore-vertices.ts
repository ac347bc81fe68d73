import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import { noticeable } from '../../check/geometry/gaps';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Curve } from '../../geometry/curve';
import { modulo } from '../../geometry/interval';
import { ORIGIN, distance, length, lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { curveLocus, gapAt, surfaceLocus } from '../../modelling/intersect/meeting-point';
import { facesOf } from '../../shape/brep';
import type { Face } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { deleteUnusedTrees, setAttribute } from '../edits';
import { GAP_FAULTS, LOOP_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step, Tools } from '../repair';
import { setPoint } from './geometry-edits';
import { placesOf, seedsOn } from './vertex-places';

/** More places than this are a stretch along which the curves run together. */
const MOST_PLACES = 2;

/** One end of an edge, as the instances have it: an edge with an unusable vertex is no part of the body as read. */
interface End {
  readonly edge: number;
  readonly key: 'edgeStart' | 'edgeEnd';
  /** What the edge names there, if it names anything. */
  readonly vertex: number | undefined;
  readonly point: Vec3 | undefined;
  readonly curve: Curve | undefined;
  /** Whether the curve leads from this end into the edge. */
  readonly leads: boolean;
  readonly faces: Face[];
}

class Corners {
  /** The two ends of each edge. */
  readonly ends = new Map<number, readonly End[]>();
  /** Ends that follow each other in a loop, of which one at least has no point. */
  private readonly joins: End[][] = [];

  constructor(
    faces: readonly Face[],
    private readonly reader: GeometryReader,
  ) {
    for (const face of faces) {
      for (const loop of face.loops.filter(({ id }) => isA(reader.model, id, 'EDGE_LOOP'))) {
        const uses = Entity.read(reader.model, loop.id, 'EDGE_LOOP')
          .someRefs('edgeList')
          .map((id) => optional(() => this.use(id, face)));
        uses.forEach((use, i) => {
          const next = uses[(i + 1) % uses.length];
          if (use && next && !(use[1].point && next[0].point)) this.joins.push([use[1], next[0]]);
        });
      }
    }
  }

  /** The ends that should share a vertex, for each corner at which one has none. */
  get broken(): End[][] {
    const { model } = this.reader;
    const byVertex = new MultiMap<number, End>();
    for (const end of [...this.ends.values()].flat()) {
      const { vertex, point } = end;
      if (!point && vertex !== undefined && isA(model, vertex, 'VERTEX_POINT')) byVertex.add(vertex, end);
    }
    return linkedGroups([...this.joins, ...byVertex.values()], (ends) => ends).map((lists) => [
      ...new Set(lists.flat()),
    ]);
  }

  /** In the order in which the loop passes them. */
  private use(id: number, face: Face): readonly End[] {
    const { reader } = this;
    const oriented = Entity.read(reader.model, id, 'ORIENTED_EDGE');
    const edge = oriented.follow('edgeElement', 'EDGE_CURVE');
    const curve = optional(() => reader.curve(edge.ref('edgeGeometry')).geometry);
    const ends =
      this.ends.get(edge.id) ??
      (['edgeStart', 'edgeEnd'] as const).map((key): End => {
        const point = optional(() => reader.point(edge.follow(key, 'VERTEX_POINT').ref('vertexGeometry')));
        return {
          edge: edge.id,
          key,
          vertex: edge.optionalRef(key),
          point,
          curve,
          leads: (key === 'edgeStart') === edge.flag('sameSense'),
          faces: [],
        };
      });
    this.ends.set(edge.id, ends);
    for (const { faces } of ends) faces.push(face);
    return oriented.flag('orientation') ? ends : ends.toReversed();
  }
}

function link({ model }: Tools, ends: readonly End[], vertex: number): number {
  const wrong = ends.filter((end) => !end.point && end.vertex !== vertex);
  for (const { edge, key } of wrong) setAttribute(model, edge, 'EDGE_CURVE', key, ref(vertex));
  deleteUnusedTrees(
    model,
    wrong.flatMap((end) => end.vertex ?? []),
  );
  return 1;
}

function placeAt(ends: readonly End[], point: Vec3): Step['apply'] {
  return (tools) => {
    const kept = ends.find(({ vertex }) => vertex !== undefined && isA(tools.model, vertex, 'VERTEX_POINT'))?.vertex;
    if (kept !== undefined) setPoint(tools, kept, point);
    return link(tools, ends, kept ?? tools.out.topology.vertex(point));
  };
}

/** About how long an edge is if this end of it lies at a place. */
function extentFrom(place: Vec3, end: End, corners: Corners): number {
  const other = corners.ends.get(end.edge)?.find((each) => each !== end)?.point;
  const { curve, leads } = end;
  if (!other || !curve?.range.period) return other ? distance(place, other) : 0;
  const [from, to] = [place, other].map((point) => curve.project(point));
  return modulo(leads ? to - from : from - to, curve.range.period) * length(curve.derivative(from));
}

function stepFor(ends: readonly End[], corners: Corners, allowed: number): Step | undefined {
  const curves = [...new Set(ends.flatMap(({ curve }) => curve ?? []))];
  const onCurves = curves.map((curve) => curveLocus(curve));
  for (const { vertex, point } of ends) {
    if (point && vertex !== undefined && gapAt(point, onCurves) <= allowed)
      return { apply: (tools) => link(tools, ends, vertex) };
  }
  if (ends.some(({ point }) => point)) return undefined;
  const opposite = ends.flatMap(({ edge }) => corners.ends.get(edge) ?? []).filter((end) => !ends.includes(end));
  const taken = opposite.flatMap(({ point }) => (point ? [point] : []));
  const surfaces = [...new Set(ends.flatMap(({ faces }) => faces.flatMap(({ surface }) => surface ?? [])))];
  const between = taken.length === 2 ? [lerp(taken[0], taken[1], 1 / 2)] : [];
  const seeds = [...seedsOn(curves), ...between, ...taken, curves.at(0)?.point(0) ?? ORIGIN];
  let places = placesOf([...onCurves, ...surfaces.map(surfaceLocus)], seeds, taken, allowed);
  // One of the curves, or one of the surfaces, may be wrong as well.
  for (const loci of [onCurves, surfaces.map(surfaceLocus)])
    if (places.length === 0 && loci.length > 2) places = placesOf(loci, seeds, taken, allowed);
  const spread = (place: Vec3) => ends.reduce((sum, end) => sum + extentFrom(place, end, corners), 0);
  places.sort((a, b) => Math.round((spread(a) - spread(b)) / allowed));
  // A vertex that only divides one curve between the same faces may be anywhere on its stretch.
  if (ends.length === 2 && (places.length > MOST_PLACES || curves.length === 1)) places = places.slice(0, 1);
  if (places.length > MOST_PLACES) return undefined;
  const guess = places.length > 1 ? `The edges at the lost vertex of edge #${ends[0].edge} meet twice.` : undefined;
  return places.reduceRight<Step | undefined>(
    (otherwise, place) => ({ apply: placeAt(ends, place), guess, otherwise }),
    undefined,
  );
}

export const RESTORE_VERTICES: Repair = {
  name: 'restore-vertices',
  kind: 'unsafe',
  title: 'Restore lost vertices',
  explanation:
    'An edge that names no usable vertex gets the one that its neighbours in the loop have. A vertex whose point is missing or not a number is put where the curves and surfaces round it meet.',
  treats: UNREADABLE_FAULTS,
  uncovers: [...LOOP_FAULTS, ...GAP_FAULTS],
  summarise: (mended) => `Restored ${count(mended, 'vertex', 'vertices')}.`,
  *plan(body, { model, units, limit, decline }) {
    const faces = facesOf(body.shells).filter(({ incomplete }) => incomplete);
    const corners = new Corners(faces, new GeometryReader(model, units, () => undefined));
    const { broken } = corners;
    const steps: Step[] = [];
    for (const [done, ends] of broken.entries()) {
      yield done / broken.length;
      const step = stepFor(ends, corners, Math.max(limit, noticeable(body)));
      const [{ edge }] = ends;
      if (step) steps.push(step);
      else decline(`the curves and surfaces at the lost vertex of edge #${edge} do not meet in one place`, edge);
    }
    return steps;
  },
};
