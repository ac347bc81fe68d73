import { DEFAULT_UNCERTAINTY } from '../geometry/tolerances';
import { cross, distance, distanceToSegment, dot, length, lerp, normalise, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { reverseUse } from '../shape/brep';
import type { EdgeUse, Face, Loop } from '../shape/brep';
import { isAllSeams } from '../shape/chain';
import type { Boundaries } from './boundaries';
import type { Chart } from './chart';
import { findDomain } from './domain';
import type { Domain } from './domain';
import { fillDomain } from './fill';
import { areaOf, signedVolume, tiltShare } from './measure';
import type { FillSettings, Filling } from './fill';
import { placeLoops } from './loop-placement';
import type { LoopPlacement } from './loop-placement';
import { MeshFailure } from './ring';
import type { Sample, SampledEdge } from './sampled-edge';
import { traceRings } from './trace';
import type { Ring } from './trace';

export interface FaceMesh extends Filling {
  readonly face: Face;
  readonly area: number;
  /** Between the triangles and the centre of the body. */
  readonly volume: number;
  /** The boundary, in the direction in which the triangles run. */
  readonly uses: readonly EdgeUse[];
  /** Loops that, by the senses in the file, have the face on the wrong side. */
  readonly backwards: ReadonlySet<Loop>;
  readonly placement?: LoopPlacement;
  /** The face is on a sheet of its surface whose normal exporters disagree on. */
  readonly doubtfulSense?: boolean;
  /** In mm²: about how much area the chords of the boundary gain or lose. */
  readonly areaDoubt: number;
  readonly failure?: string;
}

/** What is known of a face once it has been meshed, without the triangles. */
export type FaceFacts = Omit<FaceMesh, 'points' | 'triangles'>;

/** Asks for a segment of an edge to be halved, after which the faces at that edge are meshed again. */
export type RequestSplit = (edge: SampledEdge, segment: number) => void;

/** Share of a face's area that the chords of its boundary may gain or lose: a sliver keeps its shape. */
const AREA_DOUBT = 0.03;
/** Share of the chord tolerance. Halving a segment with less sag would change nothing that can be seen. */
const LEAST_SAG = 1e-4;

/** Share of a face's area that may be owed to tilted triangles, beyond what the angle tolerance implies. */
const TILT = 0.02;
const MAX_TIGHTENINGS = 2;

export function failedMesh(face: Face, failure: string): FaceMesh {
  const empty = {
    points: [],
    triangles: [],
    coarse: false,
    patchedArea: 0,
    area: 0,
    volume: 0,
    areaDoubt: 0,
    uses: [],
  };
  return { ...empty, face, backwards: new Set(), failure };
}

/** The face's chart, its loops laid out in it, and the region they bound. */
export function layOutFace(face: Face, boundaries: Boundaries): { chart: Chart; rings: Ring[]; domain: Domain } {
  const chart = boundaries.chartOf(face);
  if (!chart) throw new MeshFailure(face.problem?.message ?? 'it has no surface');
  const circuits = boundaries.circuitsOf(face);
  if (circuits.length === 0 && face.incomplete) throw new MeshFailure(face.problem?.message);
  if (circuits.length === 0 && face.loops.some((loop) => !loop.vertex && loop.uses.length === 0))
    throw new MeshFailure('its loops are empty');
  const { tolerance } = boundaries;
  const rings = traceRings(circuits, chart, (use) => boundaries.sampled(use.edge), tolerance);
  const apexes = face.loops.flatMap((loop) => (loop.vertex ? [loop.vertex.point] : []));
  const doubt = ({ uses, nodes }: Ring) => {
    const edges = uses.map((use) => boundaries.sampled(use.edge));
    const gap = nodes.reduce(
      (most, { u, v, sample }) => Math.max(most, distance(sample.point, chart.surface.point(u, v))),
      DEFAULT_UNCERTAINTY,
    );
    return 2 * bulgesOf(uses, edges, chart).reduce((sum, bulge) => sum + Math.abs(bulge.area), gap * perimeter(edges));
  };
  return { chart, rings, domain: findDomain(rings, { apexes, doubt }, chart, tolerance) };
}

/** Nothing if the face has asked for finer edges and cannot be meshed without them. */
export function meshFace(
  face: Face,
  boundaries: Boundaries,
  settings: Pick<FillSettings, 'chordShare' | 'budget'> & { readonly centre: Vec3 },
  requestSplit?: RequestSplit,
): FaceMesh | undefined {
  const { chart, rings, domain } = layOutFace(face, boundaries);
  const { tolerance } = boundaries;
  const uses = rings.flatMap((ring) => (domain.reversed.has(ring) ? ring.uses.map(reverseUse) : ring.uses));
  const edges = uses.map((use) => boundaries.sampled(use.edge));
  const onCrossing =
    requestSplit &&
    ((pairs: readonly (readonly [Sample, Sample])[]) =>
      splitCrossing(pairs, edges, chart, tolerance.chord, requestSplit));
  const filling = fillDomain(domain, chart, { ...settings, tolerance, maxSag: chart.maxSag, onCrossing });
  if (!filling) return undefined;

  const area = areaOf(filling.points, filling.triangles);
  if (!Number.isFinite(area)) throw new MeshFailure('its surface has no finite value in places');
  const bulges = area * AREA_DOUBT < perimeter(edges) * tolerance.chord ? bulgesOf(uses, edges, chart) : [];
  const areaDoubt = Math.abs(bulges.reduce((sum, bulge) => sum + bulge.area, 0));
  if (requestSplit && areaDoubt > AREA_DOUBT * area) {
    const largest = bulges.reduce((most, bulge) => Math.max(most, Math.abs(bulge.area)), 0);
    for (const { edge, segment, area: own, sag } of bulges) {
      if (Math.abs(own) > largest / 4 && sag > LEAST_SAG * tolerance.chord) requestSplit(edge, segment);
    }
  }
  if (
    requestSplit &&
    !chart.flat &&
    !filling.coarse &&
    tiltShare(filling.points, filling.triangles) > TILT + tolerance.angle ** 2 / 16
  ) {
    tighten(chart, edges, requestSplit);
  }
  const volume = signedVolume(filling, settings.centre);
  return {
    ...filling,
    face,
    placement: placeLoops(rings, domain),
    area,
    volume,
    areaDoubt,
    doubtfulSense: chart.surface.doubtfulSense,
    uses,
    backwards: new Set([...domain.reversed].filter((ring) => !isAllSeams(ring.uses)).map((ring) => ring.loop)),
  };
}

/**
 * Across a narrow fillet the rows of points lie closer together than a chord along it sags, and the triangles between
 * rows that are out of step stand on edge. Halving the steps along it quarters the sag.
 */
function tighten(chart: Chart, edges: readonly SampledEdge[], requestSplit: RequestSplit): void {
  const sags = edges.flatMap((edge) =>
    edge.stops.slice(1).map((stop, segment) => ({
      edge,
      segment,
      sag: distanceToSegment(edge.middleOf(segment), edge.stops[segment].sample.point, stop.sample.point),
    })),
  );
  const deepest = sags.reduce((most, { sag }) => Math.max(most, sag), 0);
  if (chart.tightenings >= MAX_TIGHTENINGS || deepest === 0) return;
  chart.tightenings++;
  chart.maxSag = deepest / 4;
  for (const { edge, segment, sag } of sags) if (sag > deepest / 3) requestSplit(edge, segment);
}

function perimeter(edges: readonly SampledEdge[]): number {
  let sum = 0;
  for (const { stops } of edges)
    for (let i = 1; i < stops.length; i++) sum += distance(stops[i - 1].sample.point, stops[i].sample.point);
  return sum;
}

/** For each segment of a curved edge, the area within the surface between the curve and its chord. */
function bulgesOf(uses: readonly EdgeUse[], edges: readonly SampledEdge[], chart: Chart) {
  return edges.flatMap((edge, i) => {
    if (!edge.edge.curve || edge.edge.curve.kind === 'line') return [];
    const normals = edge.placesIn(chart).map((place) => chart.surface.normal(...place.uv));
    return edge.stops.slice(1).map((stop, segment) => {
      const [from, to] = [edge.stops[segment].sample.point, stop.sample.point];
      const offset = subtract(edge.middleOf(segment), lerp(from, to, 0.5));
      const sideways = dot(cross(offset, subtract(to, from)), lerp(normals[segment], normals[segment + 1], 0.5));
      return {
        edge,
        segment,
        area: ((uses[i].forward ? 2 : -2) / 3) * sideways,
        sag: Math.abs(sideways) / distance(from, to),
      };
    });
  });
}

/** Chords can cross where their curves do not. True if there is a chord among them worth halving. */
function splitCrossing(
  pairs: readonly (readonly [Sample, Sample])[],
  edges: readonly SampledEdge[],
  chart: Chart,
  chord: number,
  requestSplit: RequestSplit,
): boolean {
  const partners = new Map<Sample, Sample[]>();
  for (const [a, b] of pairs) partners.set(a, [...(partners.get(a) ?? []), b]);
  let asked = false;
  for (const edge of edges) {
    const places = edge.placesIn(chart);
    for (let segment = 0; segment + 1 < edge.stops.length; segment++) {
      const [a, b] = [edge.stops[segment].sample, edge.stops[segment + 1].sample];
      if (!partners.get(a)?.includes(b) && !partners.get(b)?.includes(a)) continue;
      const from = places[segment].uv;
      const to = chart.beside(places[segment + 1].uv, from);
      const inChart = chart.surface.point((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
      if (distanceAcross(edge.middleOf(segment), inChart, subtract(b.point, a.point)) <= LEAST_SAG * chord) continue;
      requestSplit(edge, segment);
      asked = true;
    }
  }
  return asked;
}

function distanceAcross(a: Vec3, b: Vec3, direction: Vec3): number {
  return length(cross(subtract(a, b), normalise(direction)));
}
