import { create } from 'zustand';
import type { Hit } from '../stage/picker';

type OnPick = (hit: Hit | undefined) => void;

export const usePicking = create<{ readonly onPick?: OnPick }>(() => ({}));

/** Clicks in the view go to a tool and highlight nothing, until the returned function is called. */
export function capturePicks(onPick: OnPick): () => void {
  usePicking.setState({ onPick });
  return () => usePicking.setState({ onPick: undefined });
}
