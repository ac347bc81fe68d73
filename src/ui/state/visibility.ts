import { create } from 'zustand';
import type { PlacedBody } from '../../session/view-data';
import { FLAGS } from '../../view/drawing/visibility';
import type { Switched } from '../../view/drawing/visibility';
import { drawing } from './drawing';

export interface LayerChoice {
  readonly on: boolean;
  /** Empty until the worker has said what is on the layer. */
  readonly switched: readonly Switched[];
}

interface VisibilityState {
  readonly showHidden: boolean;
  /** By name, since the files of an assembly share their layers that way. */
  readonly choices: ReadonlyMap<string, LayerChoice>;
  /** `FLAGS` by placement; absent while none is set. */
  readonly flags?: Uint8Array;
  /** What is left out to show the model as it was before a repair. */
  readonly withheld: readonly Switched[];
}

const START: VisibilityState = { showHidden: false, choices: new Map(), withheld: [] };

export const useVisibility = create<VisibilityState>(() => START);

useVisibility.subscribe(({ showHidden, choices, flags, withheld }) => {
  const switched = [...choices.values()].flatMap((choice) => choice.switched);
  drawing.show({ showHidden, flags, switched: [...switched, ...withheld] });
});

const holdsOccurrences = ({ switched }: LayerChoice) => switched.some(({ placements }) => placements);

let numbered = drawing.placements;

// A repair or a new part file may number the placements anew. Meshing again does not.
drawing.subscribe(() => {
  const before = numbered;
  numbered = drawing.placements;
  if (numbered === before) return;
  const { flags, choices } = useVisibility.getState();
  if (!flags && ![...choices.values()].some(holdsOccurrences)) return;
  const isSame = ({ body, path }: PlacedBody, k: number) =>
    body === before[k].body && path.join() === before[k].path.join();
  if (numbered.length === before.length && numbered.every(isSame)) return;
  const kept = [...choices].filter(([, choice]) => !holdsOccurrences(choice));
  useVisibility.setState({ flags: undefined, choices: new Map(kept) });
});

export function resetVisibility(): void {
  useVisibility.setState(START, true);
}

export function withhold(withheld: readonly Switched[]): void {
  if (withheld.length + useVisibility.getState().withheld.length > 0) useVisibility.setState({ withheld });
}

export function setLayerChoice(name: string, choice: LayerChoice): void {
  useVisibility.setState(({ choices, flags }) => ({
    choices: new Map(choices).set(name, choice),
    // What was shown in spite of a layer follows the layers again.
    flags: choice.on ? flags : flags?.map((own) => own & ~FLAGS.shown),
  }));
}

/** The layers that the file hides follow the toggle again. */
export function toggleShowHidden(isHiddenInFile: (layer: string) => boolean): void {
  useVisibility.setState(({ showHidden, choices }) => ({
    showHidden: !showHidden,
    choices: new Map([...choices].filter(([name]) => !isHiddenInFile(name))),
  }));
}

export function setPlacementFlags(flags: Uint8Array): void {
  useVisibility.setState({ flags: flags.some(Boolean) ? flags : undefined });
}

export function clearPlacementFlags(): void {
  if (useVisibility.getState().flags) useVisibility.setState({ flags: undefined });
}
