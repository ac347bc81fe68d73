import { toolEngine } from '../engine/tools';
import { showsBaseGeometry } from '../state/base-geometry';
import { drawing } from '../state/drawing';
import { notifyError } from '../state/notices';
import { setOverlay } from '../state/overlays';
import { usePreferences } from '../state/preferences';
import { useSelection } from '../state/selection';
import type { Selection } from '../state/selection';
import { framesOf, settledScene, subscribeToScene, whileWanted } from './scene-work';

/** The arrows of more would only hide each other. */
const MOST_DECORATED = 40;
/** Of the model's radius. */
const ARROW_SHARE = 0.25;
const LOOKS = {
  // A casing, as the face or body that uses it is lit in the same colour.
  itself: [
    { colour: 'border', width: 4.5 },
    { colour: 'highlight', width: 2.5 },
  ],
  base: [{ colour: 'decorate', width: 1.5 }],
} as const;

const engine = toolEngine('decorations');

let shown: readonly unknown[] = [];

async function draw({ descriptions, elements, placement }: Selection, withBase: boolean, isWanted: () => boolean) {
  const ids = descriptions.map(({ id }) => id);
  // What was clicked in the view is drawn already.
  const lead = placement === undefined ? ids.at(0) : undefined;
  const based = withBase ? [...new Set([...ids, ...elements.faces, ...elements.edges])].slice(0, MOST_DECORATED) : [];
  if (lead === undefined && based.length === 0) return;
  const order = { lead, based, size: ARROW_SHARE * drawing.subject.radius || 1 };
  const decorations = await whileWanted(isWanted, () => engine.decorations(elements.file, order));
  if (!decorations) return;
  const clicked = placement === undefined ? undefined : { placement, body: drawing.placements[placement].body };
  const figures = decorations.flatMap(({ role, bodies, captions, ...sketch }) => {
    if (clicked && !bodies.includes(clicked.body)) return [];
    const frames = clicked ? [{ placement: clicked.placement }] : framesOf(bodies);
    return frames.flatMap((frame) =>
      LOOKS[role].map((looks, k) => ({ ...sketch, ...looks, frame, onTop: true, captions: k === 0 ? captions : [] })),
    );
  });
  setOverlay('decorations', figures);
}

function follow(): void {
  const { highlight } = useSelection.getState();
  const [scene, withBase] = [settledScene(), showsBaseGeometry()];
  const mine = [highlight, scene, withBase];
  if (mine.every((each, k) => each === shown[k])) return;
  shown = mine;
  setOverlay('decorations', []);
  if (!highlight || !scene) return;
  draw(highlight, withBase, () => shown === mine).catch((error: unknown) =>
    notifyError('The base geometry could not be drawn', error),
  );
}

/** From now on the highlight has its bare and its base geometry. */
export function showDecorations(): void {
  useSelection.subscribe(follow);
  usePreferences.subscribe(follow);
  subscribeToScene(follow);
  follow();
}
