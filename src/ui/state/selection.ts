import { create } from 'zustand';
import type { Finding } from '../../check/finding';
import type { Elements, InstanceDescription } from '../../session/view-data';

export interface Selection {
  /** The same for the same things in the same place. */
  readonly key: string;
  readonly elements: Elements;
  readonly instanceCount: number;
  /** Of the first few instances. */
  readonly descriptions: readonly InstanceDescription[];
  /** The index of the one occurrence that was clicked. Without it, every occurrence is meant. */
  readonly placement?: number;
  /** The occurrences that are meant as a whole, in whichever files. They take the place of `elements` in the view. */
  readonly placements?: readonly number[];
  /** The camera does not go to it. */
  readonly stays?: boolean;
  readonly finding?: Finding;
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
