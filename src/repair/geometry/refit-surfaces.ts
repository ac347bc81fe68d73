import { count, figure } from '../../base/wording';
import type { Work } from '../../base/work';
import { linkedGroups } from '../../check/topology/groups';
import { isA } from '../../entities/entity';
import { unwrap } from '../../geometry/interval';
import { SplineSurface } from '../../geometry/spline-surface';
import { AXES } from '../../geometry/surface';
import type { Surface } from '../../geometry/surface';
import { LARGEST_REFIT, OVERSHOOT, PRECISION, SPLINE_MARGIN, WELL_WITHIN } from '../../geometry/tolerances/modelling';
import type { Vec3 } from '../../geometry/vec3';
import { Follower, widestGap } from '../../modelling/foot';
import { splineSurfaceForm } from '../../modelling/forms-of';
import { extendTo } from '../../modelling/splines/extend-to';
import { fitSurface } from '../../modelling/splines/fit-surface';
import { refitSurface } from '../../modelling/splines/refit';
import type { Refit } from '../../modelling/splines/refit';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { surfaceOf } from '../../writer/forms';
import type { SplineSurfaceForm } from '../../writer/forms';
import { sizeOf } from '../proof/body-state';
import { GAP_FAULTS, ORIENTATION_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { Network, verticesOf } from './network';
import { Rework } from './rework';

const SAMPLES = 96;
/** No multiple of `SAMPLES`, so that a refit is measured between the points that it was made for. */
const PROBES = 131;
const MOST_CONVERTED = 3;

const isSpline = ({ surface }: Face) => surface instanceof SplineSurface;

/** A spline for the part of a surface that holds these points, unless that goes right round or over a pole. */
function asSpline(surface: Surface, points: readonly Vec3[], tolerance: number): SplineSurfaceForm | undefined {
  if (surface instanceof SplineSurface) {
    const form = splineSurfaceForm(surface);
    const wider = extendTo(form, points);
    return wider?.kind === 'spline' ? wider : form;
  }
  const follower = new Follower(surface);
  const places = points.map((point) => follower.footOf(point).uv);
  const ranges = AXES.flatMap((axis): [number, number][] => {
    const { first, last, period } = surface.ranges[axis];
    const values = places.map((uv) => unwrap(uv[axis], places[0][axis], period)).sort((a, b) => a - b);
    // On a closed parameter the face lies opposite the widest stretch that no point is in.
    const stretches = values.map((value, i) => (values[i + 1] ?? values[0] + period) - value);
    const widest = period ? stretches.indexOf(Math.max(...stretches)) : values.length - 1;
    const [low, high] = [values[widest + 1] ?? values[0], values[widest] + (widest + 1 < values.length ? period : 0)];
    const margin = SPLINE_MARGIN * (high - low);
    if (period) return high - low + 4 * margin < period ? [[low - margin, high + margin]] : [];
    return [[Math.max(first, low - margin), Math.min(last, high + margin)]];
  });
  const isRectangle = ranges.length === 2 && ranges.every(([low, high]) => high > low);
  return isRectangle ? fitSurface(surface, ranges, tolerance) : undefined;
}

class Refitting {
  /** mm. */
  private readonly largest: number;

  constructor(
    private readonly network: Network,
    private readonly limit: number,
  ) {
    this.largest = Math.min(LARGEST_REFIT.share * sizeOf(network.body), LARGEST_REFIT.gaps * network.allowed);
  }

  /** A step, or why there is none. Splines give way first; another surface only where those that are left do not meet. */
  *stepFor(edges: readonly Edge[]): Work<Step | string> {
    const { network, largest } = this;
    const widest = Math.max(...edges.map((edge) => Math.max(network.offSurfaces(edge), network.offVertices(edge))));
    if (widest > largest)
      return `a gap of ${figure(widest)} mm is more than the ${figure(largest)} mm by which a surface of this body may be refitted`;
    // Where an edge is what strays, the surfaces need bend only by what is left once it lies between them.
    const isRight = (edge: Edge) =>
      network.isDesigned(edge) || network.facesAt(edge).some((face) => network.isMisplaced(face));
    const leans = !edges.every(isRight);
    const reworks: Rework[] = [];
    let reason = '';
    for (const each of [leans, !leans]) {
      if (reworks.some(({ moved }) => moved <= OVERSHOOT * widest)) break;
      const outcome = yield* this.attempt(edges, each);
      if (typeof outcome === 'string') reason = outcome;
      else reworks.push(outcome);
    }
    const least = reworks.sort((a, b) => a.moved - b.moved).at(0);
    return least ? yield* least.step(least.surfaces.size || 1) : reason;
  }

  private *attempt(edges: readonly Edge[], leans: boolean): Work<Rework | string> {
    const { network, limit } = this;
    const converted = new Set<Face>();
    for (;;) {
      const binds = (face: Face) => !isSpline(face) && !converted.has(face);
      const rework = new Rework(network, limit, binds, leans);
      const failed = yield* rework.close(edges);
      if (!failed) return yield* this.follow(rework, edges, binds);
      const next = converted.size < MOST_CONVERTED ? this.weakest(failed, binds) : undefined;
      if (!next) return `the surfaces at edge #${failed.id} do not meet, and none of them can be refitted`;
      converted.add(next);
    }
  }

  /** Of the surfaces round an edge, the one that it or its vertices miss most. A plane stays flat. */
  private weakest(edge: Edge, binds: (face: Face) => boolean): Face | undefined {
    const { network } = this;
    const missOf = (face: Face) =>
      Math.max(
        0,
        ...edgesOf([face])
          .filter((each) => around.includes(each))
          .map((each) => network.offSurfaces(each, [face])),
      );
    const around = verticesOf([edge]).flatMap((vertex) => network.edgesAt(vertex));
    return network
      .facesAt(...around)
      .filter(
        (face) =>
          binds(face) && face.surface?.kind !== 'plane' && !network.isMisplaced(face) && missOf(face) > network.allowed,
      )
      .sort((a, b) => missOf(b) - missOf(a))
      .at(0);
  }

  /** Refits the surfaces that do not bind to the edges as they will be. */
  private *follow(rework: Rework, edges: readonly Edge[], binds: (face: Face) => boolean): Work<Rework | string> {
    const { network } = this;
    for (const face of network.facesAt(...edges, ...rework.curves.keys()).filter((each) => !binds(each))) {
      const isLeft = (edge: Edge) =>
        rework.curves.has(edge)
          ? widestGap(rework.pointsOn(edge, PROBES), network.surfacesOf([face])) > WELL_WITHIN * network.allowed
          : network.isOff(edge, face);
      if (!edgesOf([face]).some(isLeft)) continue;
      const refit = yield* this.refit(rework, face);
      if (!refit) return `no small change of its surface makes face #${face.id} meet all its edges`;
      rework.surfaces.set(face, refit);
    }
    return rework;
  }

  private *refit(rework: Rework, face: Face): Work<Refit | undefined> {
    const { network, limit } = this;
    const surface = network.sheetOf(face);
    const edges = edgesOf([face]);
    if (
      !surface ||
      face.incomplete ||
      edges.some(({ problem }) => problem) ||
      !isA(network.model, face.id, 'FACE_SURFACE')
    )
      return undefined;
    const points = edges.flatMap((edge) => rework.pointsOn(edge, SAMPLES));
    const form = asSpline(surface, points, PRECISION * limit);
    const refit = form && (yield* refitSurface(form, points, network.allowed / 5));
    if (!refit || refit.deviation > this.largest) return undefined;
    const meets = (edge: Edge) =>
      widestGap(rework.pointsOn(edge, PROBES), [surfaceOf(refit.form)]) <= WELL_WITHIN * network.allowed;
    return edges.every(meets) ? refit : undefined;
  }
}

export const REFIT_SURFACES: Repair = {
  name: 'refit-surfaces',
  kind: 'unsafe',
  title: 'Refit surfaces to their edges',
  explanation: `Where surfaces run along each other without meeting, the spline among them is bent to meet the edge, by no more than ${LARGEST_REFIT.gaps} times the limit or ${LARGEST_REFIT.share * 100}% of the body's size. Another curved surface is made a spline only if nothing else closes the gap.`,
  treats: GAP_FAULTS,
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Refitted the surface of ${count(mended, 'face')}.`,
  *plan(body, context) {
    const network = Network.of(body, context);
    const isWithinReach = (edge: Edge) =>
      !network.isLost(edge) &&
      network.facesAt(edge).every((face) => network.sheetOf(face) && (isSpline(face) || !network.isMisplaced(face)));
    const faulty = (yield* network.faultyEdges()).filter(isWithinReach);
    if (faulty.length === 0) return [];
    // A refit holds all the edges of its face, so whatever may change one of those belongs to the same step.
    const reachOf = (edge: Edge) => {
      const around = verticesOf([edge]).flatMap((vertex) => network.edgesAt(vertex));
      return [...around, ...network.facesAt(...around).filter(({ surface }) => surface?.kind !== 'plane')];
    };
    const refitting = new Refitting(network, context.limit);
    const steps: Step[] = [];
    for (const edges of linkedGroups<Edge, Edge | Face>(faulty, reachOf)) {
      const step = yield* refitting.stepFor(edges);
      if (typeof step === 'string') context.decline(step, edges[0].id);
      else steps.push(step);
    }
    return steps;
  },
};
