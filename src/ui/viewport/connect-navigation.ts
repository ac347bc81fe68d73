import { navigate } from '../../view/navigation';
import type { Navigated } from '../../view/navigation';
import type { Stage } from '../../view/stage/stage';
import { clearHighlight, select } from '../actions/select';
import { useDisplay } from '../state/display';
import { drawing } from '../state/drawing';
import { usePicking } from '../state/picking';
import { moveView, useView } from '../state/view';

const PAGE: Omit<Navigated, 'stage'> = {
  drawing,
  camera: useView.getState,
  display: useDisplay.getState,
  moveView,

  onPick(hit, mark) {
    const { onPick } = usePicking.getState();
    if (onPick) onPick(hit?.isCap ? undefined : hit);
    else if (hit) void select([hit.id], { file: hit.file, placement: hit.placement, mark });
    else if (!mark) clearHighlight();
  },

  targetAt(position) {
    const picking = usePicking.getState();
    // A tool that takes picks wants the model.
    return picking.onPick ? undefined : picking.targetAt?.(position);
  },
};

/** Lets the user move the page's camera, and pick for its selection or its open tool, until the signal aborts. */
export function connectNavigation(canvas: HTMLElement, stage: Stage, signal: AbortSignal): void {
  navigate(canvas, { ...PAGE, stage }, signal);
}
