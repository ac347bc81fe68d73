import { create } from 'zustand';
import type { LooseFile } from '../../../archive/loose-files';
import type { CompareRequest, ModelComparison, Spot } from '../../../protocol/tools/compare';
import { clearHighlight } from '../../actions/select';
import { runToolTask } from '../../actions/tool-task';
import { toolEngine } from '../../engine/tools';
import { setBlend } from '../../state/comparison';
import { useDisplay } from '../../state/display';
import { useDocks } from '../../state/docks';
import { drawing } from '../../state/drawing';
import { setOverlay } from '../../state/overlays';
import { setPreference } from '../../state/preferences';
import { useSelection } from '../../state/selection';
import { useSession } from '../../state/session';
import { lookAt } from '../../state/sight';
import { fitView } from '../../state/view';
import { Overlay, opposite } from './overlay';
import { locateSpot, outlinesOf, sightOf } from './pointing';

const engine = toolEngine('compare');

export type Found = Omit<ModelComparison, 'placements' | 'meshes'>;

interface ComparingState {
  /** What was last asked for. It outlasts a repair or an edit, so that it can be asked again. */
  readonly request?: CompareRequest;
  /** The answer to it, for the model as it is drawn. */
  readonly found?: Found;
  readonly problem?: string;
  /** Its index among the changes. */
  readonly chosen?: number;
  readonly seesThrough: boolean;
}

export const useComparing = create<ComparingState>(() => ({ seesThrough: false }));

/** The geometry is kept out of the store. */
let overlay: Overlay | undefined;
let isShown = false;

/** The overlay stays while another tool is at work, such as a section; closing the dock brings the model back. */
function paint(): void {
  const { side } = useDocks.getState();
  const shown = side === 'compare' || (isShown && side !== undefined) ? overlay : undefined;
  if (!shown && !isShown) return;
  if (!shown || !isShown) setBlend(shown && 0.5);
  isShown = shown !== undefined;
  drawing.substitute(shown && (() => shown.bodies(useComparing.getState().seesThrough)));
  if (!shown) choose(undefined);
}

function dropAnswer(): void {
  overlay = undefined;
  paint();
  useComparing.setState({ found: undefined, problem: undefined });
}

export function endComparing(): void {
  dropAnswer();
  useComparing.setState({ request: undefined });
}

export function compare(request: CompareRequest): Promise<void> {
  return runToolTask('compare', 'Comparing', {
    call: (onProgress) => engine.compare(request, useSession.getState().quality, onProgress),
    done(comparison) {
      const { otherName, changes, isSameShape, volume, motion, caveats } = comparison;
      const found = { otherName, changes, isSameShape, volume, motion, caveats };
      overlay = new Overlay(drawing, comparison, request.open);
      useComparing.setState({ request, found, problem: undefined });
      choose(undefined);
      clearHighlight();
      // These two modes do not show the colours of faces.
      if (['wireframe', 'faults'].includes(useDisplay.getState().mode)) setPreference('mode', 'edges');
      paint();
      fitView();
    },
    failed: (problem) => useComparing.setState({ problem }),
  });
}

export const compareWithFiles = (files: readonly LooseFile[]): Promise<void> =>
  compare({ other: { files }, open: 'before', align: false });

export function setSeesThrough(seesThrough: boolean): void {
  useComparing.setState({ seesThrough });
  paint();
}

/** Outlines a change in both models, and takes the camera there. */
export function choose(chosen: number | undefined): void {
  const { request, found } = useComparing.getState();
  const change = chosen === undefined ? undefined : found?.changes[chosen];
  useComparing.setState({ chosen });
  const moments = request && change ? [request.open, opposite(request.open)] : [];
  const located = moments.flatMap((moment) => locateSpot(overlay?.bodiesAt(moment) ?? [], change?.[moment]));
  // A face that only one model has is located in the other as its whole body.
  const exact = located.some(({ whole }) => !whole) ? located.filter(({ whole }) => !whole) : located;
  setOverlay('compare', exact.length > 0 ? outlinesOf(exact, drawing.origin) : []);
  const sight = sightOf(exact);
  if (sight) lookAt(sight);
}

useSession.subscribe(({ summary, meshed }, before) => {
  if (summary !== before.summary) endComparing();
  else if (!meshed && before.meshed) dropAnswer();
});
useDocks.subscribe(({ side }, before) => side !== before.side && paint());

// The link works both ways: a click on the model finds its row, that of the face before that of the part.
useSelection.subscribe(({ highlight }, before) => {
  const { request, found } = useComparing.getState();
  const placement = highlight?.placement;
  if (!isShown || !request || !found || highlight === before.highlight || placement === undefined) return;
  const holding = (isMeant: (spot: Spot) => boolean) =>
    found.changes.findIndex(({ [request.open]: spot }) => spot?.placements.includes(placement) && isMeant(spot));
  const ofFace = holding(({ faces = [] }) => faces.some((id) => highlight?.elements.faces.includes(id)));
  const chosen = ofFace >= 0 ? ofFace : holding(({ faces }) => !faces?.length);
  choose(undefined);
  if (chosen >= 0) useComparing.setState({ chosen });
});
