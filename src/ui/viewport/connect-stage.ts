import { drawing } from '../drawing/drawing';
import type { Stage } from '../stage/stage';
import { useColours } from '../state/colours';
import { useSelection } from '../state/selection';
import type { Selection } from '../state/selection';
import { glideTo, keepFitted, useView } from '../state/view';

/** Keeps the stage in step with the drawing and the stores until the signal aborts. */
export function connectStage(stage: Stage, redraw: () => void, signal: AbortSignal): void {
  const lightHighlight = (highlight: Selection | undefined) => stage.light('highlight', highlight ? [highlight] : []);

  function showDrawing(): void {
    const { highlight, marks } = useSelection.getState();
    stage.update();
    stage.light('mark', marks);
    lightHighlight(highlight);
    keepFitted();
    redraw();
  }

  function showColours(): void {
    stage.setColours(useColours.getState().colours);
    redraw();
  }

  function bringIntoView(selection: Selection): void {
    const { view, size } = useView.getState();
    const goal = stage.viewOf(selection, view, size);
    if (goal) glideTo(goal);
  }

  const subscriptions = [
    drawing.subscribe(showDrawing),
    useColours.subscribe(showColours),
    useView.subscribe(() => redraw()),
    useSelection.subscribe(({ highlight, marks }, before) => {
      if (marks !== before.marks) stage.light('mark', marks);
      if (highlight !== before.highlight) {
        lightHighlight(highlight);
        if (highlight && highlight.placement === undefined) bringIntoView(highlight);
      }
      redraw();
    }),
  ];
  signal.addEventListener('abort', () => subscriptions.forEach((unsubscribe) => unsubscribe()));
  showColours();
  showDrawing();
}
