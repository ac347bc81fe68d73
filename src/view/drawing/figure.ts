import type { ColourName } from '../../configuration/colours';
import type { Vec3 } from '../../session/view-data';

/** Lines, points, triangles and captions that a tool lays over the model. Millimetres; positions are from `origin`. */
export interface Figure {
  /**
   * Whose axes it is in: the scene's, those of one placement, or those of a body, by its key, at each occurrence that is
   * shown. With a placement or a body it moves when the assembly is exploded.
   */
  readonly frame: 'scene' | { readonly placement: number } | { readonly body: number };
  readonly origin: Vec3;
  /** Two points for each segment. */
  readonly lines?: Float32Array;
  readonly points?: Float32Array;
  /** Three points each, in one flat colour. */
  readonly triangles?: Float32Array;
  readonly captions?: readonly { readonly at: Vec3; readonly text: string }[];
  /** One of the configured colours, or sRGB channels. */
  readonly colour: ColourName | readonly [number, number, number];
  /** In CSS pixels; 1 if left out. */
  readonly width?: number;
  /** The model does not hide it. */
  readonly onTop?: boolean;
  /** It lies on a body, so section planes cut it too. */
  readonly isCut?: boolean;
}
