import { create } from 'zustand';
import type { Finding } from '../../check/finding';
import type { InstanceDescription } from '../../session/view-data';
import type { Target } from '../../view/drawing/locate';

export interface Selection extends Target {
  /** The same for the same things in the same place. */
  readonly key: string;
  readonly instanceCount: number;
  /** Of the first few instances. */
  readonly descriptions: readonly InstanceDescription[];
  /** The node of the assembly tree that `placements` were taken from: nested nodes may hold the same ones. */
  readonly treeNode?: number;
  /** The camera does not go to it. */
  readonly stays?: boolean;
  /** It is one instance, chosen by its number. */
  readonly linked?: boolean;
}

interface SelectionState {
  /** The finding chosen in the list. It changes at once; the highlight follows when the worker has answered. */
  readonly finding: Finding | undefined;
  readonly highlight: Selection | undefined;
  readonly marks: readonly Selection[];
}

export const useSelection = create<SelectionState>(() => ({ finding: undefined, highlight: undefined, marks: [] }));

export const setChosenFinding = (finding: Finding | undefined): void => useSelection.setState({ finding });

export const setHighlight = (highlight: Selection | undefined): void => useSelection.setState({ highlight });

/** `clearHighlight` also drops a look-up that is under way. */
export const clearFindingAndHighlight = (): void => useSelection.setState({ finding: undefined, highlight: undefined });

export function toggleMark(selection = useSelection.getState().highlight): void {
  if (!selection) return;
  useSelection.setState(({ marks }) => {
    const others = marks.filter(({ key }) => key !== selection.key);
    return { marks: others.length < marks.length ? others : [...marks, selection] };
  });
}

export function clearMarks(): void {
  useSelection.setState({ marks: [] });
}

/** In place of the marks whose key starts so, and of the highlight, which would cover them. */
export function replaceMarks(keyPrefix: string, added: readonly Selection[]): void {
  useSelection.setState(({ marks }) => ({
    highlight: undefined,
    marks: [...marks.filter(({ key }) => !key.startsWith(keyPrefix)), ...added],
  }));
}
