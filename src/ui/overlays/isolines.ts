import type { DrawnBody } from '../../view/drawing/drawing';
import type { Figure } from '../../view/drawing/figure';
import { toolEngine } from '../engine/tools';
import { useDisplay } from '../state/display';
import { drawing } from '../state/drawing';
import { notify, notifyError } from '../state/notices';
import { setOverlay } from '../state/overlays';
import { useSession } from '../state/session';
import { figuresOf, settledScene, subscribeToScene, whileWanted } from './scene-work';

/** Segments at all occurrences, and bodies, of which each is one more call in every frame. */
const MOST = { segments: 1_000_000, bodies: 1000 };

const engine = toolEngine('decorations');

/** The scene whose isolines are shown or on their way. */
let run: { readonly scene: unknown } | undefined;

const sizeOf = ({ source: { bounds } }: DrawnBody) => Math.hypot(...[0, 1, 2].map((k) => bounds[k + 3] - bounds[k]));

/** The largest bodies first, as they show most. */
async function stream(isWanted: () => boolean): Promise<void> {
  const all = drawing.bodies.filter(({ source }) => source.faces.length > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const pending = all
    .slice(0, MOST.bodies)
    .map(({ source, occurrences }) => ({ key: source.key, copies: occurrences.length }));
  const { quality } = useSession.getState();
  const figures: Figure[] = [];
  let [left, whole] = [MOST.segments, 0];
  while (pending.length > 0 && left > 0) {
    const batch = await whileWanted(isWanted, () => engine.isolines(pending, quality, left));
    if (!batch) return;
    pending.splice(0, batch.found.length);
    left = batch.left;
    whole += batch.found.filter(({ isWhole }) => isWhole).length;
    for (const each of batch.found) figures.push(...figuresOf(each, [each.key], { colour: 'isoline', isCut: true }));
    setOverlay('isolines', [...figures]);
  }
  if (whole === all.length) return;
  const message = `To keep the view fluent, they are complete on only the largest ${whole} of ${all.length} bodies.`;
  notify({ tone: 'info', title: 'Some isolines are left out', message });
}

function follow(): void {
  const scene = useDisplay.getState().mode === 'wireframe' ? settledScene() : undefined;
  if (scene === run?.scene) return;
  const mine = (run = scene && { scene });
  setOverlay('isolines', []);
  if (mine) stream(() => run === mine).catch((error: unknown) => notifyError('Isolines could not be drawn', error));
}

/** From now on the wireframe mode has isolines. */
export function showIsolines(): void {
  useDisplay.subscribe(follow);
  subscribeToScene(follow);
  follow();
}
