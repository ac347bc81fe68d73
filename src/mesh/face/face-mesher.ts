import { SplineSurface } from '../../geometry/spline-surface';
import { FACE_TILT } from '../../geometry/tolerances/meshing';
import type { Vec3 } from '../../geometry/vec3';
import { reverseUse } from '../../shape/brep';
import type { EdgeUse, Face, Loop } from '../../shape/brep';
import { isAllSeams } from '../../shape/topology/chain';
import type { Chart } from '../domain/chart';
import { findDomain } from '../domain/domain';
import type { Domain } from '../domain/domain';
import { placeLoops } from '../domain/loop-placement';
import type { LoopPlacement } from '../domain/loop-placement';
import { MeshFailure } from '../domain/ring';
import { traceRings } from '../domain/trace';
import type { Ring } from '../domain/trace';
import type { Boundaries } from '../edges/boundaries';
import { FaceEdges } from './face-edges';
import type { RequestSplit } from './face-edges';
import { fillDomain } from './fill';
import type { FillSettings, Filling } from './fill';
import { isTilted, measureTriangles } from './triangle-measures';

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

export interface FaceSettings extends FillSettings {
  /** Of the body. */
  readonly centre: Vec3;
}

const NO_LOOPS: ReadonlySet<Loop> = new Set();

/** As many control points weigh on each point of a spline surface of degree 9. */
const USUAL_TERMS = 100;

/** A point of a spline takes time by the product of its degrees, so one of very high degree gets fewer. */
function budgetForDegree(settings: FaceSettings, { surface }: Face): FaceSettings {
  if (!(surface instanceof SplineSurface)) return settings;
  const terms = (surface.knots[0].degree + 1) * (surface.knots[1].degree + 1);
  return terms > USUAL_TERMS ? { ...settings, budget: Math.ceil((settings.budget * USUAL_TERMS) / terms) } : settings;
}

export function failedMesh(face: Face, failure: string): FaceMesh {
  const empty = { points: [], triangles: [], coarse: false, patchedArea: 0, area: 0, volume: 0, areaDoubt: 0 };
  return { ...empty, face, uses: [], backwards: NO_LOOPS, failure };
}

/** The face's chart, its loops laid out in it, and the region they bound. */
export function layOutFace(face: Face, boundaries: Boundaries): { chart: Chart; rings: Ring[]; domain: Domain } {
  const chart = boundaries.chartOf(face);
  if (!chart) throw new MeshFailure(face.problem?.message ?? 'it has no surface');
  const chains = boundaries.chainsOf(face);
  if (chains.length === 0 && face.incomplete) throw new MeshFailure(face.problem?.message);
  if (chains.length === 0 && face.loops.some((loop) => !loop.vertex && loop.uses.length === 0))
    throw new MeshFailure('its loops are empty');
  const rings = traceRings(chains, chart, boundaries);
  const hints = {
    apexes: () => face.loops.flatMap((loop) => (loop.vertex ? [loop.vertex.point] : [])),
    doubt: ({ uses, nodes }: Ring) => new FaceEdges(uses, chart, boundaries, undefined).doubtOf(nodes),
  };
  return { chart, rings, domain: findDomain(rings, hints, chart, boundaries.tolerance) };
}

/** Nothing if the face has asked for finer edges and cannot be meshed without them. */
export function meshFace(
  face: Face,
  boundaries: Boundaries,
  settings: FaceSettings,
  requestSplit: RequestSplit | undefined,
): FaceMesh | undefined {
  const { chart, rings, domain } = layOutFace(face, boundaries);
  const { reversed } = domain;
  const uses =
    rings.length === 1 && reversed.length === 0
      ? rings[0].uses
      : rings.flatMap((ring) => (reversed.includes(ring) ? ring.uses.map(reverseUse) : ring.uses));
  const edges = new FaceEdges(uses, chart, boundaries, requestSplit);
  const filling = fillDomain(domain, chart, budgetForDegree(settings, face), edges);
  if (!filling) return undefined;

  const { points, triangles, coarse, patchedArea } = filling;
  const { area, volume } = measureTriangles(points, triangles, settings.centre);
  if (!Number.isFinite(area)) throw new MeshFailure('its surface has no finite value in places');
  const areaDoubt = edges.keepArea(area);
  const { angle } = boundaries.tolerance;
  if (requestSplit && !chart.flat && !coarse && isTilted(points, triangles, FACE_TILT + (angle * angle) / 16))
    edges.tighten();
  return {
    points,
    triangles,
    coarse,
    patchedArea,
    face,
    placement: placeLoops(rings, domain),
    area,
    volume,
    areaDoubt,
    doubtfulSense: chart.surface.doubtfulSense,
    uses,
    backwards:
      reversed.length > 0
        ? new Set(reversed.filter((ring) => !isAllSeams(ring.uses)).map((ring) => ring.loop))
        : NO_LOOPS,
    failure: undefined,
  };
}
