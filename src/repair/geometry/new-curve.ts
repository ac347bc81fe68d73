import type { Work } from '../../base/work';
import { boundsNothing } from '../../check/geometry/arc-sense';
import { isBounded } from '../../geometry/interval';
import type { Surface } from '../../geometry/surface';
import { FARTHEST } from '../../geometry/tolerances';
import { LONGEST_SLIDE, PRECISION, STILL_A_GUIDE, WELL_WITHIN } from '../../geometry/tolerances/modelling';
import { AREA_NOISE } from '../../geometry/tolerances/repair';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { meshAlone } from '../../mesh/body/lone-face';
import { widestGap } from '../../modelling/foot';
import { arcsBetween, circleThrough } from '../../modelling/intersect/conics';
import { drawPoints } from '../../modelling/intersect/drawn-curve';
import { intersectionBranches } from '../../modelling/intersect/surfaces';
import { distanceToPolyline, polylineLength, respace, sampleArc } from '../../modelling/samples';
import { simplestArc } from '../../modelling/simplest-arc';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { curveOf } from '../../writer/forms';
import type { Arc } from '../../writer/forms';
import { pointsOn } from './network';
import type { Network } from './network';

const SAMPLES = 128;
const PROBES = 24;

export interface NewCurve {
  readonly arc: Arc;
  /** mm. How far it is from the old curve; nothing is known of one that is lost. */
  readonly moved: number;
  /** Two surfaces meet in it, and in no other curve that could be the edge. */
  readonly proved: boolean;
  /** Another curve would do as well, and give another shape. */
  readonly ambiguous?: boolean;
}

/** An edge, where it is to begin and end, and the surfaces that it must lie on. */
export interface Demand {
  readonly edge: Edge;
  readonly start: Vec3;
  readonly end: Vec3;
  readonly surfaces: readonly Surface[];
  /** Those that it should come near to, if they are more. */
  readonly leanings?: readonly Surface[];
  /** mm. How closely new geometry should fit, however much the file's uncertainty allows. */
  readonly limit: number;
}

function apart(a: readonly Vec3[], b: readonly Vec3[]): number {
  const furthest = (from: readonly Vec3[], to: readonly Vec3[]) =>
    Math.max(...respace(from, PROBES).map((point) => distanceToPolyline(point, to)));
  return Math.max(furthest(a, b), furthest(b, a));
}

/** How much is wrong with the faces of an edge if it takes this arc, and how large they are then. */
function* faultsWith(network: Network, edge: Edge, arc: Arc): Work<{ faults: number; area: number }> {
  const faces = network.facesAt(edge);
  const middle = sampleArc(arc, 2)[1];
  const isTwin = (other: Edge) =>
    other !== edge &&
    other.curve !== undefined &&
    [other.start, other.end].every((vertex) => vertex === edge.start || vertex === edge.end) &&
    distanceToPolyline(middle, pointsOn(other, SAMPLES)) < polylineLength(sampleArc(arc, PROBES)) / SAMPLES;
  let faults = edgesOf(faces).some(isTwin) ? 4 : 0;
  let area = 0;
  const trial: Edge = {
    ...edge,
    curve: curveOf(arc.curve),
    sameSense: arc.to > arc.from,
    problem: undefined,
    span: undefined,
  };
  for (const face of faces) {
    const loops = face.loops.map((loop) => ({
      ...loop,
      uses: loop.uses.map((use) => (use.edge === edge ? { ...use, edge: trial } : use)),
    }));
    const facts = yield* meshAlone(network.body, { ...face, loops } satisfies Face);
    faults += boundsNothing(facts) ? 2 : Math.sign(facts.backwards.size);
    area += facts.area;
  }
  return { faults, area };
}

/** Whether two surfaces are one, by some points round a place that they share. */
function coincide(a: Surface, b: Surface, shared: Vec3, limit: number): boolean {
  const [u, v] = a.project(shared);
  const [across, along] = a.ranges.map((range) => (isBounded(range) ? (range.last - range.first) / PROBES : 1));
  const around = [1, -1].flatMap((sign) => [a.point(u + sign * across, v), a.point(u, v + sign * along)]);
  return a === b || widestGap(around, [b]) <= limit;
}

/** Of the curves in which the surfaces meet, the one that makes faces of the loops. The old curve has one vote. */
function* intersection(
  network: Network,
  demand: Demand,
  guide: Vec3[] | undefined,
): Work<Omit<NewCurve, 'moved'> | undefined> {
  const { edge, start, end, surfaces, limit } = demand;
  const [a, b = a] = surfaces;
  const slack = WELL_WITHIN * network.allowed;
  const arcs = intersectionBranches(a, b, { start, end, guide, tolerance: WELL_WITHIN * limit, slack })
    .map(({ arc }) => arc)
    .filter((arc) => widestGap(sampleArc(arc, SAMPLES), surfaces) <= slack);
  if (arcs.length < 2) return arcs.length > 0 ? { arc: arcs[0], proved: true } : undefined;
  const trials = [];
  for (const [i, arc] of arcs.entries()) {
    const { faults, area } = yield* faultsWith(network, edge, arc);
    trials.push({ arc, area, faults: faults - (guide && i === 0 ? 1 : 0) });
  }
  const least = Math.min(...trials.map(({ faults }) => faults));
  const sound = trials.filter(({ faults }) => faults === least);
  // On a closed surface either side of a loop is a face. With the wrong arc, two of them cover some of it twice.
  const smallest = Math.min(...sound.map(({ area }) => area));
  const [{ arc }] = sound.filter(({ area }) => area <= smallest * (1 + 2 * AREA_NOISE));
  const ambiguous = sound.length > 1 && !coincide(a, b, sampleArc(arc, 2)[1], limit);
  return { arc, proved: !ambiguous, ambiguous };
}

/** The old curve, drawn onto the surfaces and to the vertices. A circle stays one if it can. */
function drawn(
  network: Network,
  { edge, start, end, surfaces, leanings, limit }: Demand,
  guide: readonly Vec3[],
): Arc | undefined {
  const points = drawPoints(leanings ? drawPoints(guide, leanings, start, end) : guide, surfaces, start, end);
  const size = polylineLength(points);
  // The parameters of a fitted curve are lengths along it.
  if (!(size > PRECISION * limit && size < FARTHEST)) return undefined;
  const [first, second] = [1, 2].map((k) => points[Math.floor((k * points.length) / 3)]);
  const circles = edge.curve?.kind === 'circle' ? circleThrough(start, first, start === end ? second : end) : [];
  const arcs = [
    ...circles.map((circle) => arcsBetween(circle, start, end)[0]),
    simplestArc(points, 4 * PRECISION * limit),
  ];
  const gaps = arcs.map((arc) => widestGap(sampleArc(arc, 2 * SAMPLES), surfaces));
  const enough = Math.min(
    Math.min(...gaps) + 4 * PRECISION * limit,
    Math.max(WELL_WITHIN * network.allowed, widestGap([start, end], surfaces) + PRECISION * limit),
  );
  return arcs.find((_, i) => gaps[i] <= Math.min(enough, network.allowed));
}

/** A curve that meets a demand. */
export function* newCurve(network: Network, demand: Demand): Work<NewCurve | undefined> {
  const { edge, start, end, surfaces } = demand;
  const old = edge.curve && pointsOn(edge, SAMPLES);
  const miss = old ? Math.max(distance(old[0], start), distance(old[old.length - 1], end)) : Infinity;
  const guide = old && miss < STILL_A_GUIDE * polylineLength(old) ? old : undefined;
  const movedTo = (arc: Arc) => (old ? apart(old, sampleArc(arc, SAMPLES)) : 0);
  // On one surface any curve would do, so only the old one says where a free edge runs.
  const isBetween =
    surfaces.length > 1 ||
    (surfaces.length === 1 &&
      !network.isFree(edge) &&
      network.facesAt(edge).every((face) => network.sheetOf(face) === surfaces[0]));
  const exact = isBetween ? yield* intersection(network, demand, guide) : undefined;
  const found = exact && { ...exact, moved: movedTo(exact.arc) };
  if (!guide) return found;
  // Surfaces that graze may cross far from where the edge was meant to be.
  if (found && found.moved <= LONGEST_SLIDE * Math.max(miss, network.offSurfaces(edge), demand.limit)) return found;
  const arc = drawn(network, demand, guide);
  return arc ? { arc, moved: movedTo(arc), proved: false } : undefined;
}
