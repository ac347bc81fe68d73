import type { UpAxis } from './drawing/upright';

export const MOST_SECTIONS = 3;

export type Mode = 'edges' | 'shaded' | 'wireframe' | 'faults';

/** How the model is shown. */
export interface Display {
  readonly mode: Mode;
  readonly projection: 'orthographic' | 'perspective';
  readonly up: UpAxis;
}
