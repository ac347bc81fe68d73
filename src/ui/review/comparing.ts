import { transformPoint, transformVector } from '../../geometry/transform';
import { length, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type {
  ChangeSketch,
  ChangedPlace,
  Comparison,
  Moment,
  Subject,
} from '../../session/views/comparison/comparison';
import type { Figure } from '../../view/drawing/figure';
import { figurePlacer } from '../../view/drawing/figure-instances';
import { clearHighlight } from '../actions/select';
import { toolEngine } from '../engine/tools';
import { framesOf, whileWanted } from '../overlays/scene-work';
import { setCompared, useComparison } from '../state/comparison';
import type { Compared } from '../state/comparison';
import { drawing } from '../state/drawing';
import { notifyError } from '../state/notices';
import { setOverlay } from '../state/overlays';
import { useSelection } from '../state/selection';
import { useSession } from '../state/session';
import { lookAt } from '../state/sight';
import { chosenUnit, formatLength } from '../state/unit';
import { withhold } from '../state/visibility';
import { CHANGE_COLOURS, FORMER_COLOUR } from './change-colours';

const CASING = [0.05, 0.05, 0.05] as const;

/** The view reaches this many times as far as the changed element, and at least over this share of its body. */
const ROOM = { element: 1.7, body: 0.3 };
/** Close up it reaches this many times as far as the movement, but single precision sets a limit in a large body. */
const CLOSE_ROOM = { shift: 4, body: 2e-5 };

const engine = toolEngine('review');

/** The geometry is kept out of the store. */
let shown: Comparison | undefined;
let request = 0;

/** Bold where it is in sight, and a thin line where the model hides it. After, what was there before is thin too. */
function figuresAt({ sketches }: Comparison, now: Moment): Figure[] {
  const drawn = (moment: Moment, looks: (sketch: ChangeSketch) => Omit<Figure, 'frame' | 'origin'>) =>
    sketches
      .filter((sketch) => sketch.moment === moment)
      .flatMap((sketch) =>
        framesOf(sketch.bodies).map((frame) => ({ frame, origin: sketch.origin, ...looks(sketch) })),
      );
  const former = drawn('before', ({ kind, lines, points }) => {
    return { lines, points, colour: kind === 'moved' ? FORMER_COLOUR : CHANGE_COLOURS[kind], width: 2, onTop: true };
  });
  return [
    ...(now === 'after' ? former : []),
    ...drawn(now, ({ kind, triangles }) => ({ triangles, colour: CHANGE_COLOURS[kind], isCut: true })),
    ...drawn(now, ({ lines }) => ({ lines, colour: CASING, width: 6 })),
    ...drawn(now, ({ kind, lines }) => ({ lines, colour: CHANGE_COLOURS[kind], width: 4 })),
    ...drawn(now, ({ kind, lines }) => ({ lines, colour: CHANGE_COLOURS[kind], width: 2, onTop: true })),
    ...drawn(now, ({ points }) => ({ points, colour: CASING, width: 5, onTop: true })),
    ...drawn(now, ({ kind, points }) => ({ points, colour: CHANGE_COLOURS[kind], width: 3, onTop: true })),
  ];
}

const frameOf = ({ body }: ChangedPlace): Figure['frame'] => (body === undefined ? 'scene' : { body });

function update(change: Partial<Compared>): void {
  const { compared: earlier } = useComparison.getState();
  if (!earlier || !shown) return;
  const compared = { ...earlier, ...change };
  setCompared(compared);
  if (change.moment) {
    const absent = change.moment === 'before' ? shown.newcomers : [];
    withhold(absent.map(({ file, ids }) => ({ file, ids: new Set(ids), on: false })));
    setOverlay('comparison', figuresAt(shown, change.moment));
  }
  const place = shown.places[compared.place];
  const captions = place.shift
    ? [{ at: [0, 0, 0] as const, text: formatLength(place.shift.distance, chosenUnit()) }]
    : [];
  setOverlay('movement', [{ frame: frameOf(place), origin: place.point, captions, colour: CASING }]);
}

export const showMoment = (moment: Moment): void => update({ moment });

/** `isClose` goes near enough to see how far it has moved. */
export function goToPlace(index: number, isClose = false): void {
  const place = shown?.places.at(index);
  if (!place) return;
  update({ place: index });
  const { body, centre, point, normal, radius, shift } = place;
  const matrix = figurePlacer(drawing)({ frame: frameOf(place), origin: centre, colour: CASING }).at(0)?.matrix;
  if (!matrix) return;
  const placed = (at: Vec3) => transformPoint(matrix, subtract(at, centre));
  const bounds = drawing.bodies.find(({ mesh }) => mesh.key === body)?.source.bounds;
  const size = bounds ? Math.hypot(...[0, 1, 2].map((k) => bounds[k + 3] - bounds[k])) / 2 : drawing.subject.radius;
  const reach =
    isClose && shift
      ? Math.max(CLOSE_ROOM.shift * shift.distance, CLOSE_ROOM.body * size)
      : Math.max(ROOM.element * radius, ROOM.body * size);
  lookAt({
    centre: placed(isClose ? point : centre),
    radius: reach * length(transformVector(matrix, [1, 0, 0])),
    point: placed(point),
    normal: normal && transformVector(matrix, normal),
  });
}

export function endComparison(): void {
  request++;
  shown = undefined;
  if (!useComparison.getState().compared) return;
  setCompared(undefined);
  withhold([]);
  setOverlay('comparison', []);
  setOverlay('movement', []);
}

/** Shows what was added, moved or removed. If the geometry is all as it was, `otherwise` shows what did change. */
export async function compare(
  subject: Subject,
  heading: Pick<Compared, 'title' | 'guessed'>,
  otherwise: () => void,
): Promise<void> {
  const { quality, meshed } = useSession.getState();
  const moment = useComparison.getState().compared?.moment ?? 'after';
  endComparison();
  if (!meshed) return otherwise();
  const mine = request;
  clearHighlight();
  setCompared({ ...heading, moment, place: 0 });
  try {
    const found = await whileWanted(
      () => mine === request,
      () => engine.compare(subject, quality),
    );
    if (!found) return;
    if (found.places.length === 0) {
      endComparison();
      return otherwise();
    }
    shown = found;
    update({ found: { counts: found.counts, places: found.places }, moment });
    goToPlace(0);
  } catch (error) {
    endComparison();
    notifyError('The changed geometry could not be drawn', error);
  }
}

// It holds only for the model as it is drawn, and gives way to a finding.
useSession.subscribe(({ meshed, isReviewing }, before) => {
  if (!meshed || isReviewing !== before.isReviewing) endComparison();
});
useSelection.subscribe(({ finding }) => finding && endComparison());
