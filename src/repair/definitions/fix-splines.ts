import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { Entity, isA } from '../../entities/entity';
import { refs } from '../../entities/records';
import { SAME_CONTROL_POINT } from '../../geometry/tolerances/definitions';
import { distance, length } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { Int } from '../../part21/value';
import type { Value } from '../../part21/value';
import { deleteUnused, editRecords, setAttribute } from '../edits';
import type { Repair } from '../repair';
import { suspects } from '../schema/conformance';
import { DEFINITION_UNCOVERS, mendDefinitions } from './evidence';
import type { Evidence, Proposal, Verdict } from './evidence';
import { grouped, knotReadings } from './knot-readings';
import type { KnotReading } from './knot-readings';

const TREATS = ['geometry.malformed-spline', 'rule.where'];
const CURVE = 'B_SPLINE_CURVE_WITH_KNOTS';
const SURFACE = 'B_SPLINE_SURFACE_WITH_KNOTS';
/** Each costs a check of the faces. */
const MOST_PROPOSALS = 16;

/** A spline as it is written. A curve has one control point in each row, and one reading of its knots. */
interface Net {
  readonly points: readonly number[][];
  readonly weights: readonly number[][] | undefined;
  /** For each parameter. */
  readonly readings: readonly KnotReading[][];
}

function readNet(model: Model, id: number): Net {
  if (isA(model, id, CURVE)) {
    const curve = Entity.read(model, id, CURVE);
    const points = curve.refs('controlPointsList').map((point) => [point]);
    const weights = curve
      .own('RATIONAL_B_SPLINE_CURVE')
      ?.numbers('weightsData')
      .map((weight) => [weight]);
    const readings = knotReadings(
      curve.number('degree'),
      points.length,
      curve.numbers('knots'),
      curve.numbers('knotMultiplicities'),
    );
    return { points, weights, readings: [readings] };
  }
  const surface = Entity.read(model, id, SURFACE);
  const points = surface.refRows('controlPointsList');
  const readings = (['u', 'v'] as const).map((name) => {
    const size = name === 'u' ? points.length : (points[0]?.length ?? 0);
    return knotReadings(
      surface.number(`${name}Degree`),
      size,
      surface.numbers(`${name}Knots`),
      surface.numbers(`${name}Multiplicities`),
    );
  });
  return { points, weights: surface.own('RATIONAL_B_SPLINE_SURFACE')?.numberRows('weightsData'), readings };
}

function write(model: Model, id: number, { points, weights }: Net, [u, v]: readonly KnotReading[]): void {
  const arranged = (rows: readonly number[][], as: (row: number[]) => Value[]): Value =>
    v ? u.order.map((i) => as(v.order.map((k) => rows[i][k]))) : as(u.order.map((i) => rows[i][0]));
  const [inU, inV] = [u, v ?? u].map(({ knots }) => grouped(knots));
  const whole = (times: readonly number[]) => times.map((each) => new Int(each));
  if (v) {
    setAttribute(model, id, SURFACE, 'controlPointsList', arranged(points, refs));
    for (const [name, { values, times }] of [
      ['u', inU],
      ['v', inV],
    ] as const) {
      setAttribute(model, id, SURFACE, `${name}Knots`, values);
      setAttribute(model, id, SURFACE, `${name}Multiplicities`, whole(times));
    }
  } else {
    setAttribute(model, id, CURVE, 'controlPointsList', arranged(points, refs));
    setAttribute(model, id, CURVE, 'knots', inU.values);
    setAttribute(model, id, CURVE, 'knotMultiplicities', whole(inU.times));
  }
  // A common factor of the weights cancels, and so does a common sign.
  const positive = weights && arranged(weights, (row) => row.map(Math.abs));
  if (positive)
    editRecords(model, id, (record) =>
      record.name.startsWith('RATIONAL_') ? { ...record, values: [positive] } : record,
    );
  deleteUnused(model, points.flat());
}

/** Whether the rows or columns that a reading merges are the same, so that no point of the spline moves. */
function isWhole(evidence: Evidence, { points, weights }: Net, { merged }: KnotReading, axis: number): boolean {
  const reader = evidence.reader();
  const across = (rows: readonly number[][], i: number) => (axis === 0 ? rows[i] : rows.map((row) => row[i]));
  return merged.every(([a, b]) => {
    const [first, second] = [a, b].map((i) => reader.points(across(points, i)));
    const [before, after] = [a, b].map((i) => (weights ? across(weights, i) : []));
    return (
      first.every((point, k) => distance(point, second[k]) <= SAME_CONTROL_POINT * (1 + length(point))) &&
      before.every((weight, k) => Math.abs(weight - after[k]) <= SAME_CONTROL_POINT * Math.abs(weight))
    );
  });
}

function* judge(evidence: Evidence): Work<Verdict> {
  const { model, id } = evidence;
  const net = readNet(model, id);
  const { points, weights } = net;
  const isGrid = (rows: readonly number[][]) =>
    rows.length === points.length && rows.every((row) => row.length === points[0].length);
  if (!isGrid(points) || (weights && !isGrid(weights)))
    return 'the spline lacks control points or weights, which cannot be made up';
  const signs = new Set(weights?.flat().map(Math.sign));
  if (signs.has(0)) return 'the spline has a weight of zero';
  const [inU, inV] = net.readings.map((readings, axis) =>
    readings.filter((each) => isWhole(evidence, net, each, axis)),
  );
  const combinations = inV ? inU.flatMap((u) => inV.map((v) => [u, v])) : inU.map((u) => [u]);
  const proposals = combinations.slice(0, MOST_PROPOSALS).map((readings): Proposal => ({
    apply: () => write(model, id, net, readings),
    unsure: signs.size > 1 || readings.some(({ unsure }) => unsure),
  }));
  const sure = proposals.filter(({ unsure }) => !unsure);
  const unproved = 'no knots that fit the spline are borne out by the faces around it';
  if (sure.length === 1) return sure[0];
  // Between two ways of storing knots, or among guesses, only the faces can decide.
  const sound = [];
  for (const proposal of sure.length > 0 ? sure : proposals)
    if ((yield* evidence.misfit(proposal)) === 0) sound.push(proposal);
  return sound.length === 1 ? sound[0] : unproved;
}

export const FIX_SPLINES: Repair = {
  name: 'fix-splines',
  kind: 'safe',
  title: 'Mend knot vectors',
  explanation:
    'Knots that are stored as openNURBS or a periodic spline has them, are listed twice, fall by rounding or are too many at one value are written as the standard asks, for the same curve or surface. Where there are several readings, the one is taken that its faces bear out.',
  treats: TREATS,
  uncovers: DEFINITION_UNCOVERS,
  summarise: (mended) => `Mended the knots or weights of ${count(mended, 'spline')}.`,
  mendFile(context) {
    const { model } = context;
    const ids = suspects(context, TREATS).filter((id) => isA(model, id, CURVE) || isA(model, id, SURFACE));
    return mendDefinitions(context, ids, judge);
  },
};
