import { create } from 'zustand';
import type { Hit } from '../../view/stage/picker';

type OnPick = (hit: Hit | undefined) => void;

/** What a click at a pixel would do, if something that lies over the model is there. */
type TargetAt = (position: { readonly x: number; readonly y: number }) => (() => void) | undefined;

export const usePicking = create<{ readonly onPick?: OnPick; readonly targetAt?: TargetAt }>(() => ({}));

/** Clicks in the view go to a tool and highlight nothing, until the returned function is called. */
export function capturePicks(onPick: OnPick): () => void {
  usePicking.setState({ onPick });
  return () => usePicking.setState({ onPick: undefined });
}

/** Such targets take a click before the model does, until the returned function is called. */
export function offerTargets(targetAt: TargetAt): () => void {
  usePicking.setState({ targetAt });
  return () => usePicking.setState({ targetAt: undefined });
}
