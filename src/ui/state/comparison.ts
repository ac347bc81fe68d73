import { create } from 'zustand';
import type { Comparison, Moment } from '../../session/views/comparison/comparison';

/** The changed geometry that is on show. */
export interface Compared {
  readonly title: string;
  readonly guessed?: boolean;
  /** Absent while the worker looks for it. */
  readonly found?: Pick<Comparison, 'counts' | 'places'>;
  readonly moment: Moment;
  /** Its index among the places. */
  readonly place: number;
}

export const useComparison = create<{ readonly compared?: Compared }>(() => ({}));

export const setCompared = (compared: Compared | undefined): void => useComparison.setState({ compared });
