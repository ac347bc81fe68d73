import { UP_VECTORS } from '../../view/drawing/upright';
import type { FramePacer, Painter } from '../../view/frame-pacer';
import { presenter } from '../../view/presenter';
import type { Stage } from '../../view/stage/stage';
import { useColours } from '../state/colours';
import { useBlend } from '../state/comparison';
import { useDisplay } from '../state/display';
import { drawing } from '../state/drawing';
import { hasFaults } from '../state/faults';
import { markMilestone } from '../state/milestones';
import { loadWhen, whenOverlaid } from '../state/overlays';
import { planeOf, useSections } from '../state/section';
import { useSelection } from '../state/selection';
import type { Selection } from '../state/selection';
import { useSession } from '../state/session';
import { useSight } from '../state/sight';
import { animateViewTo, keepFitted, useView } from '../state/view';
import { offerPictures } from './picture';

/** Keeps the stage in step with the drawing and the stores until the signal aborts. */
export function connectStage(
  stage: Stage,
  host: Pick<Painter, 'requestFrame' | 'finished'>,
  signal: AbortSignal,
): FramePacer {
  const awaitingWhole: (() => void)[] = [];
  const lightHighlight = (highlight: Selection | undefined) => stage.light('highlight', highlight ? [highlight] : []);

  const { pacer, staysBlank, showDrawing, showCamera } = presenter(stage, drawing, {
    ...host,
    camera: useView.getState,
    refresh() {
      const { highlight, marks } = useSelection.getState();
      stage.light('mark', marks);
      lightHighlight(highlight);
      keepFitted();
    },
    drawn({ isWhole }, pictured) {
      if (pictured.count > 0) markMilestone('first-geometry');
      if (pictured.complete && isWhole) markMilestone('geometry');
      if (isWhole) for (const resolve of awaitingWhole.splice(0)) resolve();
    },
  });

  function placePlanes(): void {
    stage.setPlanes(useSections.getState().sections.map((section) => planeOf(section, drawing.origin)));
  }

  function followDrawing(): void {
    showDrawing();
    placePlanes();
  }

  function showColours(): void {
    stage.setColours(useColours.getState().colours);
    pacer.changed();
  }

  function bringIntoView(selection: Selection): void {
    const { view, size } = useView.getState();
    const goal = stage.viewOf(selection, view, size, UP_VECTORS[useDisplay.getState().up]);
    if (goal) animateViewTo(goal);
  }

  const subscriptions = [
    drawing.subscribe(followDrawing),
    whenOverlaid(async () =>
      (await import('./connect-overlays')).connectOverlays(stage, () => pacer.changed(), signal),
    ),
    loadWhen(useSession, hasFaults, async () =>
      (await import('../faults/connect-faults')).connectFaults(stage, () => pacer.changed(), signal),
    ),
    useColours.subscribe(showColours),
    useDisplay.subscribe(({ mode }, before) => {
      if (mode === before.mode) return;
      stage.setMode(mode);
      pacer.changed();
    }),
    useBlend.subscribe(({ share }) => {
      stage.setBlend(share);
      pacer.moved();
    }),
    useSections.subscribe(() => {
      placePlanes();
      if (!staysBlank()) pacer.moved();
    }),
    useView.subscribe(showCamera),
    useSight.subscribe(({ sight }) => {
      const { view, size } = useView.getState();
      if (sight) animateViewTo(stage.viewOfSight(sight, view, size, UP_VECTORS[useDisplay.getState().up]));
    }),
    useSelection.subscribe(({ highlight, marks }, before) => {
      if (marks !== before.marks) stage.light('mark', marks);
      if (highlight !== before.highlight) {
        lightHighlight(highlight);
        if (highlight && highlight.placement === undefined && !highlight.placements && !highlight.stays)
          bringIntoView(highlight);
      }
      if ((marks !== before.marks || highlight !== before.highlight) && !staysBlank()) pacer.changed();
    }),
  ];
  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    pacer.stop();
    for (const resolve of awaitingWhole) resolve();
  });
  offerPictures(async () => {
    pacer.changed();
    await new Promise<void>((resolve) => awaitingWhole.push(resolve));
    return signal.aborted ? undefined : stage.forFigures.canvas;
  }, signal);
  stage.setMode(useDisplay.getState().mode);
  stage.setBlend(useBlend.getState().share);
  showColours();
  stage.warmUp(useView.getState().size);
  followDrawing();
  return pacer;
}
