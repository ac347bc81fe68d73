import type { PlacedBody } from '../../session/view-data';
import type { PackedSketch } from '../../session/views/overlays/sketch';
import type { Figure } from '../../view/drawing/figure';
import { drawing } from '../state/drawing';
import { messageOf } from '../state/notices';
import { useSession } from '../state/session';

/** Stands for the scene while the drawing and the engine agree on it. The keys of bodies hold for that long. */
export function settledScene(): readonly PlacedBody[] | undefined {
  return drawing.complete && useSession.getState().meshed ? drawing.placements : undefined;
}

export function subscribeToScene(listener: () => void): () => void {
  const stops = [drawing.subscribe(listener), useSession.subscribe(listener)];
  return () => stops.forEach((stop) => stop());
}

/** Cancelling a job also ends the calls that wait behind it, so those are made again. Nothing if no longer wanted. */
export async function whileWanted<T>(isWanted: () => boolean, call: () => Promise<T>): Promise<T | undefined> {
  while (isWanted()) {
    try {
      const result = await call();
      return isWanted() ? result : undefined;
    } catch (error) {
      if (isWanted() && messageOf(error) !== 'Cancelled.') throw error;
    }
  }
  return undefined;
}

export const framesOf = (bodies: readonly number[]): Figure['frame'][] =>
  bodies.length > 0 ? bodies.map((body) => ({ body })) : ['scene'];

export function figuresOf(
  sketch: PackedSketch,
  bodies: readonly number[],
  looks: Pick<Figure, 'colour' | 'width' | 'onTop' | 'isCut'>,
): Figure[] {
  return framesOf(bodies).map((frame) => ({ ...sketch, ...looks, frame }));
}
