import { create } from 'zustand';
import type { Display } from '../../view/display';
import { preferenceOf, usePreferences } from './preferences';

export const MODES = { edges: 'Shaded with edges', shaded: 'Shaded', wireframe: 'Wireframe', faults: 'Faults' };
export const PROJECTIONS = { orthographic: 'Orthographic', perspective: 'Perspective' };
export const UP_AXES = { z: 'Z up', y: 'Y up' };

const preferred = (): Display => ({
  mode: preferenceOf('mode', MODES),
  projection: preferenceOf('projection', PROJECTIONS),
  up: preferenceOf('up', UP_AXES),
});

/** How the model is shown. It follows the preferences of the same names, so `setPreference` changes it. */
export const useDisplay = create(preferred);

usePreferences.subscribe(() => useDisplay.setState(preferred()));
