import { TURN, modulo } from '../../geometry/interval';
import { across, uvOn } from '../../geometry/surface';
import type { Pole } from '../../geometry/surface';
import { COUNT_ROUNDING, NO_WAY_ROUND } from '../../geometry/tolerances/meshing';
import type { EdgeUse, Loop } from '../../shape/brep';
import type { Boundaries } from '../edges/boundaries';
import type { Sample } from '../edges/sampled-edge';
import type { Tolerance } from '../quality';
import type { Chart } from './chart';
import { along, nodeAt } from './ring';
import type { Node } from './ring';

/** Edges end to end, directed so that by the file's senses the face lies to their left in the chart. */
export interface EdgeChain {
  readonly loop: Loop;
  readonly uses: readonly EdgeUse[];
}

/** A chain laid out in the chart without jumps. */
export interface Ring extends EdgeChain {
  readonly nodes: readonly Node[];
  /** How many periods of u and of v the ring has gone by the time it closes. */
  readonly turns: readonly [number, number];
}

const NO_TURNS = [0, 0] as const;

export const goesRound = ({ turns }: Ring): boolean => turns[0] !== 0 || turns[1] !== 0;

/** A run along a pole: the ring arrives on one line of the chart and leaves on another. */
interface PoleRun {
  readonly steps: Node[];
  readonly pole: Pole;
  /** How far it moves along the pole. */
  jump: number;
}

/** Ordinary steps up to a pole, or to the end. */
interface Leg {
  readonly steps: Node[];
  poleRun: PoleRun | undefined;
}

export function traceRings(chains: readonly EdgeChain[], chart: Chart, boundaries: Boundaries): Ring[] {
  const routes: Leg[][] = [];
  const rings: Ring[] = [];
  let touchesPole = false;
  for (let i = 0; i < chains.length; i++) {
    const steps = stepsOf(chains[i], chart, boundaries);
    const legs = chart.surface.poles.length > 0 ? legsOf(steps, chart) : [{ steps, poleRun: undefined }];
    touchesPole ||= legs[0].poleRun !== undefined;
    routes.push(legs);
    rings.push(layOut(chains[i], legs, chart, boundaries.tolerance));
  }
  return touchesPole ? settleTurns(rings, routes, chart, boundaries.tolerance) : rings;
}

/** A ring that touches a pole goes round only if another one does. Otherwise one run went a turn too far or too short. */
function settleTurns(rings: Ring[], routes: readonly Leg[][], chart: Chart, tolerance: Tolerance): Ring[] {
  const free = rings.filter((ring, i) => !routes[i][0].poleRun && goesRound(ring));
  if (free.length % 2 === 1) return rings;
  return rings.map((ring, i) => {
    const poleRuns = routes[i].flatMap((leg) => leg.poleRun ?? []);
    if (poleRuns.length === 0) return ring;
    const axis = across(poleRuns[0].pole.axis);
    const excess = ring.turns[axis] * chart.surface.ranges[axis].period;
    if (excess === 0) return ring;
    poleRuns.sort((a, b) => Math.abs(a.jump - excess) - Math.abs(b.jump - excess))[0].jump -= excess;
    return layOut(ring, routes[i], chart, tolerance);
  });
}

function stepsOf({ uses }: EdgeChain, chart: Chart, boundaries: Boundaries): Node[] {
  const steps: Node[] = [];
  let last: Sample | undefined;
  for (let k = 0; k < uses.length; k++) {
    const { edge, forward } = uses[k];
    const { polyline, charts } = boundaries.sampled(edge);
    const index = charts.indexOf(chart);
    for (let i = 0; i < polyline.length; i++) {
      const { sample, places } = polyline[forward ? i : polyline.length - 1 - i];
      if (sample !== last) steps.push(places[index]);
      last = sample;
    }
  }
  if (steps.length > 1 && steps[0].sample === last) steps.pop();
  return steps;
}

function legsOf(steps: Node[], chart: Chart): Leg[] {
  const start = steps.findIndex((step, i) => !step.pole && steps.at(i - 1)?.pole);
  // With no such step the ring avoids the poles, or is a tiny one around a pole and is taken as it is.
  if (start < 0)
    return [
      { steps: steps.map((step) => (step.pole ? nodeAt(step.u, step.v, step.sample) : step)), poleRun: undefined },
    ];
  const legs: Leg[] = [];
  for (const step of [...steps.slice(start), ...steps.slice(0, start)]) {
    const leg = legs.at(-1);
    if (leg && step.pole) (leg.poleRun ??= { steps: [], pole: step.pole, jump: 0 }).steps.push(step);
    else if (leg && !leg.poleRun) leg.steps.push(step);
    else legs.push({ steps: [step], poleRun: undefined });
  }
  legs.forEach(({ steps: before, poleRun }, i) => {
    if (poleRun)
      poleRun.jump = jumpOnPole(poleRun.pole, before[before.length - 1], legs[(i + 1) % legs.length].steps[0], chart);
  });
  return legs;
}

/** Along a periodic pole the way from one line to the other is the one that keeps the face on the left. */
function jumpOnPole(pole: Pole, from: Node, to: Node, chart: Chart): number {
  const axis = across(pole.axis);
  const { period } = chart.surface.ranges[axis];
  const difference = along(to, axis) - along(from, axis);
  if (!period) return difference;
  const above = along(chart.ontoPole(pole, from), pole.axis) > along(from, pole.axis);
  const direction = above === (pole.axis === 0) ? 1 : -1;
  const way = modulo(direction * difference, period);
  return direction * (way < NO_WAY_ROUND * period ? way + period : way);
}

function layOut({ loop, uses }: EdgeChain, legs: readonly Leg[], chart: Chart, tolerance: Tolerance): Ring {
  const { ranges } = chart.surface;
  const periodic = ranges[0].period !== 0 || ranges[1].period !== 0;
  if (!periodic && !legs[0].poleRun) return { loop, uses, nodes: legs[0].steps, turns: NO_TURNS };
  const nodes: Node[] = [];
  const first = legs[0].steps[0];
  let last = first;
  for (let k = 0; k < legs.length; k++) {
    const { steps, poleRun } = legs[k];
    for (let i = 0; i < steps.length; i++) nodes.push((last = chart.beside(steps[i], last.u, last.v)));
    if (!poleRun) continue;
    const pole = chart.poleAt(poleRun.pole.point, [last.u, last.v]) ?? poleRun.pole;
    const from = along(last, across(pole.axis));
    const samples = poleRun.steps.map((step) => step.sample);
    nodes.push(...alongPole(pole, from, from + poleRun.jump, samples, chart, tolerance));
    last = nodes[nodes.length - 1];
  }
  const u = ranges[0].period ? Math.round((last.u - first.u) / ranges[0].period) : 0;
  const v = ranges[1].period ? Math.round((last.v - first.v) / ranges[1].period) : 0;
  return { loop, uses, nodes, turns: u === 0 && v === 0 ? NO_TURNS : [u | 0, v | 0] };
}

/** Nodes along a pole, both ends included, as close together as the segments of a circle around it would be. */
export function alongPole(
  pole: Pole,
  from: number,
  to: number,
  samples: readonly Sample[],
  chart: Chart,
  tolerance: Tolerance,
): Node[] {
  const { first, last, period } = chart.surface.ranges[across(pole.axis)];
  const turn = (Math.abs(to - from) / (last - first)) * (period ? TURN : TURN / 4);
  const count = Math.max(samples.length - 1, 1, Math.ceil(turn / tolerance.angle - COUNT_ROUNDING) || 1);
  return Array.from({ length: count + 1 }, (_, i) => {
    const [u, v] = uvOn(pole.axis, pole.value, from + ((to - from) * i) / count);
    return nodeAt(u, v, samples[Math.round((i * (samples.length - 1)) / count)], pole);
  });
}
