import { create } from 'zustand';
import { invert, transformPoint } from '../../../geometry/transform';
import { ORIGIN, add, lerp, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { Snap } from '../../../measure/feature';
import type { WholeReadings } from '../../../measure/whole';
import type { Measurement, Target } from '../../../protocol/tools/measure';
import { shownOccurrences } from '../../../view/drawing/drawing';
import type { Figure } from '../../../view/drawing/figure';
import type { Hit } from '../../../view/stage/picker';
import { runJob } from '../../actions/job';
import { catchUp } from '../../actions/model';
import { toolEngine } from '../../engine/tools';
import { drawing } from '../../state/drawing';
import { notifyError } from '../../state/notices';
import type { Unit } from '../../state/unit';
import { formatReading } from './format-reading';

interface MeasureState {
  readonly snap: Snap;
  readonly targets: readonly Target[];
  readonly measurement: Measurement | undefined;
  readonly whole: (WholeReadings & { readonly name: string }) | undefined;
}

const engine = toolEngine('measure');
const NOTHING = { targets: [], measurement: undefined, whole: undefined };

export const useMeasuring = create<MeasureState>(() => ({ snap: 'elements', ...NOTHING }));

export const chooseSnap = (snap: Snap): void => useMeasuring.setState({ snap });

export const clearMeasuring = (): void => useMeasuring.setState(NOTHING);

// Placements are numbered anew for each file, and after each change of the model.
let measuredIn = drawing.placements;
drawing.subscribe(() => {
  if (measuredIn !== drawing.placements) clearMeasuring();
  measuredIn = drawing.placements;
});

/** The way back through the occurrence as it is drawn also undoes an explosion. */
function inBodyAxes({ placement, point }: Hit): Vec3 | undefined {
  const body = drawing.bodies.find(({ mesh }) => mesh.key === drawing.placements[placement].body);
  const occurrence = body?.occurrences.find((each) => each.placement === placement);
  return body && occurrence && add(transformPoint(invert(occurrence.matrix), point), body.mesh.origin);
}

/** A third click begins a new measurement, and one on the background clears it. */
export async function takeClick(hit: Hit | undefined): Promise<void> {
  const near = hit && inBodyAxes(hit);
  if (!near) return useMeasuring.setState({ targets: [], measurement: undefined });
  const { snap, targets: before } = useMeasuring.getState();
  const targets = [...(before.length < 2 ? before : []), { placement: hit.placement, id: hit.id, near, snap }];
  useMeasuring.setState({ targets });
  try {
    const measurement = await engine.measure(targets);
    if (useMeasuring.getState().targets === targets) useMeasuring.setState({ measurement });
  } catch (error) {
    useMeasuring.setState({ targets: before });
    notifyError(`#${hit.id} could not be measured`, error);
  }
}

/** One placement, or all that are shown. */
export function measureWhole(placement?: number): Promise<void> {
  const shown = () => drawing.bodies.flatMap(shownOccurrences).map((each) => each.placement);
  const name =
    placement === undefined
      ? 'All that is shown'
      : `Body of ${drawing.placements[placement].path.at(-1) ?? 'the model'}`;
  return runJob(async (job) => {
    await catchUp(job);
    const wanted = placement === undefined ? shown() : [placement];
    const whole = await job.step('tool', 'Measuring', (onProgress) => engine.whole(wanted, onProgress));
    useMeasuring.setState({ whole: { ...whole, name } });
  });
}

/** Readings are of the assembled model, but what shows them goes along with the parts. */
function exploded({ features, between }: Measurement): Measurement {
  const shifts = useMeasuring.getState().targets.map(({ placement }) => drawing.shiftOf(placement));
  const moved = (point: Vec3, k: number): Vec3 => add(point, shifts[k] ?? ORIGIN);
  return {
    features: features.map((each, k) => ({
      ...each,
      at: moved(each.at, k),
      outline: each.outline.map((point) => moved(point, k)),
    })),
    between: between && { ...between, ends: [moved(between.ends[0], 0), moved(between.ends[1], 1)] },
  };
}

export function figuresOf(measurement: Measurement, unit: Unit): Figure[] {
  const { features, between } = exploded(measurement);
  if (features.length === 0) return [];
  const origin = features[0].at;
  const packed = (points: readonly Vec3[]) => Float32Array.from(points.flatMap((point) => subtract(point, origin)));
  const common = { frame: 'scene', origin, onTop: true, width: 2 } as const;
  const picked: Figure = {
    ...common,
    colour: 'mark',
    lines: packed(features.flatMap(({ outline }) => outline)),
    points: packed(features.flatMap(({ outline, at }) => (outline.length > 0 ? [] : [at]))),
  };
  const { readings, at } = between ? { ...between, at: lerp(...between.ends, 0.5) } : features[0];
  const captions = readings.slice(0, 1).map((reading) => ({
    at: subtract(at, origin),
    text: `${reading.label} ${formatReading(reading, unit)}`,
  }));
  const ends = packed(between?.ends ?? []);
  return [picked, { ...common, colour: 'highlight', lines: ends, points: ends, captions }];
}
