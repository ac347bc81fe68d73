import { create } from 'zustand';
import { drawing } from '../drawing/drawing';
import type { Switched } from '../drawing/visibility';

export interface LayerChoice {
  readonly on: boolean;
  /** Empty until the worker has said what is on the layer. */
  readonly switched: readonly Switched[];
}

interface VisibilityState {
  readonly showHidden: boolean;
  /** By name, since the files of an assembly share their layers that way. */
  readonly choices: ReadonlyMap<string, LayerChoice>;
}

const START: VisibilityState = { showHidden: false, choices: new Map() };

export const useVisibility = create<VisibilityState>(() => START);

useVisibility.subscribe(({ showHidden, choices }) =>
  drawing.show({ showHidden, switched: [...choices.values()].flatMap(({ switched }) => switched) }),
);

export function resetVisibility(): void {
  useVisibility.setState(START, true);
}
