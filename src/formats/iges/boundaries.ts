import { IRREGULAR_RECORD } from '../../check/translation';
import { Box } from '../../geometry/box';
import { thin } from '../../geometry/interval';
import { CLOSE_ENOUGH_FOOT } from '../../geometry/tolerances/translation';
import type { Mat4 } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import { reverseArc, surfaceOf } from '../../writer/forms';
import type { Arc } from '../../writer/forms';
import { Unwritable } from '../../writer/instance-writer';
import type { Boundary } from '../foreign/face-writer';
import { codeOf } from '../foreign/instances';
import { pointsOn, signedArea } from '../foreign/winding';
import { LOOSE, chained, mismatch, splitAtCorners, widestGap } from './chains';
import type { Context } from './context';
import { turnsAtPole, turnsInChart } from './direction';
import { lift } from './geometry/approximation';
import { readCurve } from './geometry/curves';
import { placed } from './geometry/matrices';
import type { IgesSurface } from './geometry/surface';
import { readSurface } from './geometry/surfaces';
import type { Entity } from './records/entity';

/** The curves that entity 141 or 142 names. */
interface Listed {
  readonly surface: () => Entity;
  readonly inSpace: readonly { pointer: number; backwards: boolean }[];
  readonly inPlane: readonly number[];
}

function listed(entity: Entity): Listed {
  const data = entity.parameters().skip(entity.type === 141 ? 2 : 1);
  const pointer = data.number();
  const surface = () => entity.follow(pointer);
  if (entity.type === 142) {
    const [flat, space] = data.numbers(2);
    // One curve cannot be both, and is then taken to be in space.
    return {
      surface,
      inSpace: space ? [{ pointer: space, backwards: false }] : [],
      inPlane: flat && flat !== space ? [flat] : [],
    };
  }
  const entries = data.list(data.count(3), () => ({
    pointer: data.number(),
    backwards: data.number() === 2,
    flat: data.numbers(data.count()),
  }));
  return {
    surface,
    inSpace: entries.every((entry) => entry.pointer) ? entries : [],
    inPlane: entries.every(({ flat }) => flat.length > 0) ? entries.flatMap(({ flat }) => flat) : [],
  };
}

function arcsOf(entity: Entity, curves: Listed['inSpace'], matrix: Mat4, context: Context): Arc[] {
  return curves.flatMap(({ pointer, backwards }): readonly Arc[] => {
    const arcs = readCurve(entity.follow(pointer), matrix, context, entity).pieces.flatMap(splitAtCorners);
    return backwards ? arcs.map(reverseArc).reverse() : arcs;
  });
}

const forwards = (pointers: readonly number[]) => pointers.map((pointer) => ({ pointer, backwards: false }));

/** Entity 141 or 142 as a curve of its own, which need not be closed. */
export function boundaryArcs(entity: Entity, matrix: Mat4, context: Context): Arc[] {
  const { surface, inSpace, inPlane } = listed(entity);
  if (inSpace.length > 0) return arcsOf(entity, inSpace, matrix, context);
  const { chart, toChart } = readSurface(surface(), matrix, context, entity);
  return arcsOf(entity, forwards(inPlane), toChart, context).map((arc) => lift(arc, chart, context.tolerance));
}

/** One of the two forms of a boundary, with points along it. */
class Candidate {
  readonly runs: Vec3[][];
  /** In space. */
  readonly points: Vec3[];
  readonly size: number;
  readonly gap: number;

  constructor(
    readonly arcs: readonly Arc[],
    toSpace = (point: Vec3) => point,
  ) {
    this.runs = arcs.map(pointsOn);
    const inSpace = this.runs.map((run) => run.map(toSpace));
    this.points = inSpace.flat();
    this.size = Box.around(this.points).diagonal;
    this.gap = widestGap(inSpace);
  }

  get closed(): boolean {
    return this.gap <= LOOSE * this.size;
  }
}

function caught(read: () => Candidate | undefined): Candidate | Unwritable | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unwritable) return error;
    throw error;
  }
}

const PROBES = 12;

/** How far a boundary strays from its surface. */
function straying({ points, size }: Candidate, { form }: IgesSurface): number {
  const surface = surfaceOf(form);
  const sheet = surface.sheetThrough?.(points) ?? surface;
  const gaps = thin([...points.keys()], PROBES).map((i) =>
    sheet.gapAt(points[i], sheet.project(points[i], undefined, CLOSE_ENOUGH_FOOT * size)),
  );
  return Math.max(...gaps);
}

export interface Trim extends Boundary {
  /** The area that it encloses in the chart, if the file tells. */
  readonly area?: number;
}

/** Share of a boundary's size. Its two forms are compared as coarse polygons, which differ by about this much. */
const SAME_CURVE = 0.05;

/**
 * A boundary of a face: entity 141 or 142, or a bare curve in space. The curves in space are what the exporter computed
 * and what neighbouring faces share, so they are kept wherever they close and lie on the surface.
 */
export function readBoundary(
  entity: Entity,
  surface: IgesSurface,
  outer: Mat4,
  isHole: boolean,
  context: Context,
): Trim {
  const { chart, toChart, chartOpposes } = surface;
  const isBare = entity.type !== 141 && entity.type !== 142;
  const { inSpace, inPlane } = isBare ? { inSpace: forwards([entity.pointer]), inPlane: [] } : listed(entity);
  const candidate = (curves: Listed['inSpace'], matrix: Mat4, toSpace?: (point: Vec3) => Vec3) =>
    caught(() =>
      curves.length > 0 ? new Candidate(chained(arcsOf(entity, curves, matrix, context)), toSpace) : undefined,
    );
  const read = [
    candidate(inSpace, isBare ? outer : placed(entity, outer)),
    candidate(forwards(inPlane), toChart, ([u, v]) => chart.point(u, v)),
  ];
  const [space, flat] = read.map((found) => (found instanceof Candidate ? found : undefined));
  const failure = read.find((found) => found instanceof Unwritable);
  if (failure && !space && !flat) throw failure;
  const { out } = context.writer;
  if (failure)
    out.note(
      codeOf(failure),
      `${failure.message} The other form of its boundary is used.`,
      failure.record ?? entity.record,
    );

  const inForm = (turns: boolean | undefined) => (turns === undefined ? undefined : turns !== chartOpposes);
  const turns = flat && inForm(turnsInChart(flat.runs, chart, flat.size));
  const area = flat?.closed && turns !== undefined ? Math.abs(signedArea(flat.runs.flat())) : undefined;
  const lifted = ({ arcs }: Candidate) => ({
    arcs: arcs.map((arc) => lift(arc, chart, context.tolerance)),
    anticlockwise: turns,
    area,
  });
  if (!space) return lifted(flat ?? entity.fail('names no curve'));
  if (flat) {
    const { along, against } = mismatch(space.points, flat.points);
    const agree = Math.min(along, against) <= SAME_CURVE * space.size;
    const isOff = () => straying(space, surface) > LOOSE * space.size;
    if (flat.closed && (!space.closed || isOff())) {
      const fault = space.closed ? 'does not lie on the surface' : 'is not closed';
      out.note(IRREGULAR_RECORD, `its curve in space ${fault}, so that in the parameter plane is used.`, entity.record);
      return lifted(flat);
    }
    if (agree && turns !== undefined && Math.max(along, against) > 3 * Math.min(along, against)) {
      return { arcs: space.arcs, anticlockwise: turns === along < against, area };
    }
  }
  const atPole = turnsAtPole(space.points, surface);
  // Where nothing tells, the face is on the left, as most exporters have it.
  return { arcs: space.arcs, anticlockwise: atPole === 'either' ? surface.opposes === isHole : inForm(atPole), area };
}
