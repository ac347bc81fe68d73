import { subdivide, unwrap } from '../../geometry/interval';
import { AXES } from '../../geometry/surface';
import type { Surface } from '../../geometry/surface';
import { DEFAULT_UNCERTAINTY, FARTHEST, GAP_LIMIT } from '../../geometry/tolerances';
import { CONVERGED, PRECISION, TOUCHING } from '../../geometry/tolerances/modelling';
import { distance, length } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { segment } from '../../writer/forms';
import type { Arc, CurveForm } from '../../writer/forms';
import { widestGap } from '../foot';
import { distanceToPolyline, polylineLength, respace, sampleArc } from '../samples';
import { simplestArc } from '../simplest-arc';
import { arcsBetween, likelyConics } from './conics';
import { densify, follow, march } from './march';
import { SurfacePair } from './surface-pair';
import type { Contact } from './surface-pair';

export interface BranchRequest {
  readonly start: Vec3;
  /** The same as `start` for a curve that closes. */
  readonly end: Vec3;
  /** Points from `start` to `end` that run roughly as the curve does. */
  readonly guide?: readonly Vec3[];
  /** mm. How far the curve may be from either surface. Where they do meet, it is far closer. */
  readonly tolerance?: number;
  /** mm. How far `start` and `end` may be from the curve; by default the tolerance. */
  readonly slack?: number;
}

export interface Branch {
  readonly arc: Arc;
  /** How far it is from the further of the surfaces. */
  readonly gap: number;
}

interface Task {
  readonly surfaces: readonly Surface[];
  readonly start: Vec3;
  readonly end: Vec3;
  readonly tolerance: number;
}

const PROBES = 16;
const LIFTED_PARTS = 96;

function measure(arc: Arc, { surfaces, start, end }: Task): Branch {
  const points = sampleArc(arc, PROBES);
  const atEnds = Math.max(distance(points[0], start), distance(points[points.length - 1], end));
  return { arc, gap: Math.max(atEnds, widestGap(points, surfaces)) };
}

/** The arcs of those curves that lie on both surfaces, each once, leaving out what fits worse than the best. */
function fitting(curves: readonly CurveForm[], task: Task): Branch[] {
  const { start, end, tolerance } = task;
  const isTame = (curve: CurveForm) => !('a' in curve) || Math.max(curve.a, curve.b) < Math.sqrt(FARTHEST);
  const all = curves
    .filter(isTame)
    .flatMap((curve) => arcsBetween(curve, start, end))
    .map((arc) => measure(arc, task))
    .filter(({ gap }) => gap <= tolerance);
  const least = Math.min(...all.map(({ gap }) => gap));
  const best = all.filter(({ gap }) => gap <= 2 * least + DEFAULT_UNCERTAINTY);
  const thirds = best.map(({ arc }) => sampleArc(arc, 3)[1]);
  return best.filter((_, i) => thirds.findIndex((other) => distance(other, thirds[i]) <= tolerance) === i);
}

/** The simplest curve through points that lie on both surfaces. */
function branchThrough(points: readonly Vec3[], task: Task): Branch[] {
  const arc = simplestArc(points, PRECISION * task.tolerance);
  return [measure(arc, task)].filter(({ gap }) => gap <= task.tolerance);
}

function marched(pair: SurfacePair, contact: Contact, task: Task, guide?: readonly Vec3[]): Branch[] {
  const { start, end, tolerance } = task;
  const fit = (coarse: readonly Vec3[]) => {
    const points = densify(pair, contact, coarse, PRECISION * tolerance);
    return points ? branchThrough(points, task) : [];
  };
  const guided = guide ? follow(pair, contact, start, end, guide).flatMap(fit) : [];
  return guided.length > 0 ? guided : march(pair, contact, start, end).flatMap(fit);
}

/** Lines of a surface's parameter plane from one point to another: the short way, and round each period. */
function liftedLines(surface: Surface, start: Vec3, end: Vec3): Vec3[][] {
  const from = surface.project(start);
  const to = surface.project(end).map((value, axis) => unwrap(value, from[axis], surface.ranges[axis].period));
  const round = AXES.filter((axis) => surface.ranges[axis].period).flatMap((axis) =>
    [1, -1].map((turns) => to.with(axis, to[axis] + turns * surface.ranges[axis].period)),
  );
  return (start === end ? round : [to]).map(([u, v]) =>
    subdivide([0, 1], LIFTED_PARTS).map((s) => surface.point(from[0] + s * (u - from[0]), from[1] + s * (v - from[1]))),
  );
}

/** Where the surfaces are one, or one ends on the other, a line of the parameter plane lies on both. */
function lifted(task: Task): Branch[] {
  const { surfaces, start, end, tolerance } = task;
  for (const surface of surfaces) {
    const branches = liftedLines(surface, start, end)
      .filter((points) => polylineLength(points) > tolerance && widestGap(points, surfaces) <= tolerance)
      .flatMap((points) => branchThrough(points, task));
    if (branches.length > 0) return branches;
  }
  return [];
}

function branchesOf(a: Surface, b: Surface, request: BranchRequest): Branch[] {
  const { guide, tolerance = GAP_LIMIT, slack = tolerance } = request;
  const pair = new SurfacePair(a, b, tolerance);
  const closes = distance(request.start, request.end) <= CONVERGED;
  const taskFor = (start?: Vec3, end?: Vec3): Task | undefined =>
    start && end && { surfaces: [a, b], start, end: closes ? start : end, tolerance };
  const settled = (contact: Contact, point: Vec3) => pair.settle(contact, point, undefined, slack + CONVERGED);
  const crossing = [request.start, request.end].map((point) => settled('crossing', point));
  const grazes = crossing.every((point) => !point || length(pair.tangentAt(point)) < TOUCHING);
  const touching = grazes ? [request.start, request.end].map((point) => settled('touching', point)) : [];
  const tasks = [['touching', taskFor(...touching)] as const, ['crossing', taskFor(...crossing)] as const].flatMap(
    ([contact, task]) => (task ? { contact, task } : []),
  );

  let nearlyExact: Branch[] = [];
  for (const { task } of tasks) {
    const { start, end } = task;
    const exact = fitting([...(closes ? [] : [segment(start, end).curve]), ...likelyConics(a, b, start, end)], task);
    const runsAlong = ({ arc }: Branch) =>
      !guide || distanceToPolyline(respace(guide, 2)[1], sampleArc(arc, PROBES)) < polylineLength(guide) / 4;
    if (!exact.some(runsAlong)) continue;
    if (exact[0].gap <= PRECISION * tolerance) return exact;
    if (nearlyExact.length === 0) nearlyExact = exact;
  }
  // Surfaces that only graze have no better curve than one that is simple and close enough.
  if (grazes && nearlyExact.length > 0) return nearlyExact;
  for (const { contact, task } of a === b ? [] : tasks) {
    const branches = marched(pair, contact, task, guide);
    if (branches.length > 0) return branches;
  }
  return nearlyExact.length > 0 ? nearlyExact : tasks.slice(-1).flatMap(({ task }) => lifted(task));
}

/**
 * Every curve on both surfaces from `start` to `end`: the nearest to the guide first, or else the shortest. A curve
 * that closes is there in both directions. Of surfaces that coincide, the simplest curves on them.
 */
export function intersectionBranches(a: Surface, b: Surface, request: BranchRequest): Branch[] {
  const guide = request.guide && request.guide.length > 1 ? request.guide : undefined;
  const marks = guide && respace(guide, PROBES);
  const cost = ({ arc }: Branch) => {
    const points = sampleArc(arc, PROBES);
    if (!marks) return polylineLength(points);
    return respace(points, PROBES).reduce((sum, point, i) => sum + distance(point, marks[i]), 0);
  };
  return branchesOf(a, b, { ...request, guide })
    .map((branch) => ({ branch, cost: cost(branch) }))
    .sort((first, second) => first.cost - second.cost)
    .map(({ branch }) => branch);
}

/** The first of `intersectionBranches`: a line or conic where that is exact, else a fitted spline. */
export function intersectSurfaces(a: Surface, b: Surface, request: BranchRequest): Arc | undefined {
  return intersectionBranches(a, b, request).at(0)?.arc;
}
