import type { Mat4 } from '../geometry/transform';
import type { SceneBody } from '../shape/assembly/scene';

/** sRGB. The result has no place for opacity. */
export type Rgb = readonly number[];

/** A shape as Open CASCADE would have it after reading the file. Its hierarchy and its names follow from this. */
export interface Shape {
  /** It is also the name of a shape that has a label and is no product. */
  readonly kind: 'SOLID' | 'SHELL' | 'FACE' | 'COMPOUND' | 'WIRE' | 'EDGE' | 'VERTEX';
  readonly children: readonly Shape[];
  /** The occurrence of a body that it and its children are of: a place in the scene's `placements`. */
  readonly placement?: number;
  /** Places in the `faces` of that body's mesh. */
  readonly faces?: readonly number[];
  readonly name?: string;
  readonly colour?: Rgb;
  /** That of this occurrence alone. */
  readonly ownColour?: Rgb;
  /** It is all of a product or a representation, which makes a compound that holds it an assembly. */
  readonly isWhole?: boolean;
  /** It has a placement in its parent, even if that moves nothing. */
  readonly isPlaced?: boolean;
  /** A move of it all, after the scene's placements. */
  readonly move?: Mat4;
}

/** What a file of one format comes to. */
export interface Shapes {
  /** Those that no other holds. */
  tops(): Shape[];
  /** The colour that the face itself is given, whatever its body has. */
  faceColour(id: number, body: SceneBody): Rgb | undefined;
}

export const leaf = (kind: Shape['kind'], faces: readonly number[], colour?: Rgb): Shape => ({
  kind,
  children: [],
  faces,
  colour,
});

export const compound = (children: readonly Shape[]): Shape => ({ kind: 'COMPOUND', children });

export const oneOrCompound = (shapes: readonly Shape[]): Shape => (shapes.length === 1 ? shapes[0] : compound(shapes));
