import { create } from 'zustand';
import type { StoreApi } from 'zustand';
import type { Figure } from '../../view/drawing/figure';
import { notifyError } from './notices';

/** By the name of whoever draws them. */
export const useOverlays = create<Readonly<Record<string, readonly Figure[]>>>(() => ({}));

export function setOverlay(owner: string, figures: readonly Figure[]): void {
  useOverlays.setState({ [owner]: figures });
}

/** Calls `load` once, when the store's state first needs it. Returns the function that stops waiting. */
export function loadWhen<State>(
  store: StoreApi<State>,
  isNeeded: (state: State) => boolean,
  load: () => Promise<void>,
): () => void {
  const look = (): void => {
    if (!isNeeded(store.getState())) return;
    stop();
    load().catch((error: unknown) => notifyError('The overlays could not be drawn', error));
  };
  const stop = store.subscribe(look);
  look();
  return stop;
}

export const whenOverlaid = (load: () => Promise<void>) =>
  loadWhen(useOverlays, (overlays) => Object.values(overlays).some((figures) => figures.length > 0), load);

export function clearOverlays(): void {
  useOverlays.setState({}, true);
}
