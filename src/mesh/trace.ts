import { TURN, modulo } from '../geometry/interval';
import { across, uvOn } from '../geometry/surface';
import type { Pole, Uv } from '../geometry/surface';
import type { EdgeUse, Loop } from '../shape/brep';
import type { Chart, Place } from './chart';
import type { Tolerance } from './quality';
import type { Node } from './ring';
import type { Sample, SampledEdge } from './sampled-edge';

/** Edges end to end, directed so that by the file's senses the face lies to their left in the chart. */
export interface Circuit {
  readonly loop: Loop;
  readonly uses: readonly EdgeUse[];
}

/** A circuit laid out in the chart without jumps. */
export interface Ring extends Circuit {
  readonly nodes: readonly Node[];
  /** How many periods of u and of v the ring has gone by the time it closes. */
  readonly turns: readonly [number, number];
}

interface Step extends Place {
  readonly sample: Sample;
}

/** A stay on a pole: the ring arrives on one line of the chart and leaves on another. */
interface Stay {
  readonly steps: Step[];
  readonly pole: Pole;
  /** How far it moves along the pole. */
  jump: number;
}

/** Ordinary steps up to a stay, or to the end. */
interface Leg {
  readonly steps: Step[];
  stay?: Stay;
}

export function traceRings(
  circuits: readonly Circuit[],
  chart: Chart,
  sampled: (use: EdgeUse) => SampledEdge,
  tolerance: Tolerance,
): Ring[] {
  const routes = circuits.map((circuit) => legsOf(stepsOf(circuit, chart, sampled), chart));
  const rings = routes.map((legs, i) => ({ ...circuits[i], ...layOut(legs, chart, tolerance) }));
  // A ring that touches a pole goes round only if another one does. Otherwise one stay went a turn too far or too short.
  const free = rings.filter((ring, i) => !routes[i][0].stay && (ring.turns[0] || ring.turns[1]));
  if (free.length % 2 === 1) return rings;
  return rings.map((ring, i) => {
    const stays = routes[i].flatMap((leg) => leg.stay ?? []);
    if (stays.length === 0) return ring;
    const along = across(stays[0].pole.axis);
    const excess = ring.turns[along] * chart.surface.ranges[along].period;
    if (excess === 0) return ring;
    stays.sort((a, b) => Math.abs(a.jump - excess) - Math.abs(b.jump - excess))[0].jump -= excess;
    return { ...ring, ...layOut(routes[i], chart, tolerance) };
  });
}

function stepsOf({ uses }: Circuit, chart: Chart, sampled: (use: EdgeUse) => SampledEdge): Step[] {
  const steps: Step[] = [];
  for (const use of uses) {
    const edge = sampled(use);
    const places = edge.placesIn(chart);
    for (let i = 0; i < places.length; i++) {
      const index = use.forward ? i : places.length - 1 - i;
      const { sample } = edge.stops[index];
      if (steps.at(-1)?.sample !== sample) steps.push({ uv: places[index].uv, pole: places[index].pole, sample });
    }
  }
  if (steps.length > 1 && steps[0].sample === steps[steps.length - 1].sample) steps.pop();
  return steps;
}

function legsOf(steps: Step[], chart: Chart): Leg[] {
  const start = steps.findIndex((step, i) => !step.pole && steps.at(i - 1)?.pole);
  // With no such step the ring avoids the poles, or is a tiny one around a pole and is taken as it is.
  if (start < 0) return [{ steps }];
  const legs: Leg[] = [];
  for (const step of [...steps.slice(start), ...steps.slice(0, start)]) {
    const leg = legs.at(-1);
    if (leg && step.pole) (leg.stay ??= { steps: [], pole: step.pole, jump: 0 }).steps.push(step);
    else if (leg && !leg.stay) leg.steps.push(step);
    else legs.push({ steps: [step] });
  }
  legs.forEach(({ steps: before, stay }, i) => {
    if (stay)
      stay.jump = jumpOnPole(stay.pole, before[before.length - 1].uv, legs[(i + 1) % legs.length].steps[0].uv, chart);
  });
  return legs;
}

/** Along a periodic pole the way from one line to the other is the one that keeps the face on the left. */
function jumpOnPole(pole: Pole, from: Uv, to: Uv, chart: Chart): number {
  const along = across(pole.axis);
  const { period } = chart.surface.ranges[along];
  const difference = to[along] - from[along];
  if (!period) return difference;
  const above = chart.ontoPole(pole, from)[pole.axis] > from[pole.axis];
  const direction = above === (pole.axis === 0) ? 1 : -1;
  const way = modulo(direction * difference, period);
  return direction * (way < 1e-6 * period ? way + period : way);
}

function layOut(legs: readonly Leg[], chart: Chart, tolerance: Tolerance): Pick<Ring, 'nodes' | 'turns'> {
  const nodes: Node[] = [];
  const [first] = legs[0].steps;
  let last = first.uv;
  for (const { steps, stay } of legs) {
    for (const { uv, sample } of steps) {
      last = chart.beside(uv, last);
      nodes.push({ u: last[0], v: last[1], sample });
    }
    if (!stay) continue;
    const pole = chart.poleAt(stay.pole.point, last) ?? stay.pole;
    const from = last[across(pole.axis)];
    const samples = stay.steps.map((step) => step.sample);
    nodes.push(...alongPole(pole, from, from + stay.jump, samples, chart, tolerance));
    last = uvOn(pole.axis, pole.value, from + stay.jump);
  }
  const end = chart.beside(first.uv, last);
  const [u, v] = chart.surface.ranges.map(({ period }, axis) =>
    period ? Math.round((end[axis] - first.uv[axis]) / period) : 0,
  );
  return { nodes, turns: [u, v] };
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
  const count = Math.max(samples.length - 1, 1, Math.ceil(turn / tolerance.angle - 1e-6) || 1);
  return Array.from({ length: count + 1 }, (_, i) => {
    const [u, v] = uvOn(pole.axis, pole.value, from + ((to - from) * i) / count);
    return { u, v, pole, sample: samples[Math.round((i * (samples.length - 1)) / count)] };
  });
}
