import { create } from 'zustand';
import type { Sight } from '../../view/drawing/focus';

/** Where the camera was last asked to go. Only the stage can tell from which side that is in sight. */
export const useSight = create<{ readonly sight?: Sight }>(() => ({}));

export const lookAt = (sight: Sight): void => useSight.setState({ sight });
