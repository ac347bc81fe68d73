/** How finely curved faces are meshed. Smaller values give more triangles. */
export interface Quality {
  /** The largest distance between mesh and surface, as a share of each body's diagonal. */
  readonly chord: number;
  /** The largest turn of the tangent or normal along a segment, in degrees. */
  readonly angle: number;
}

/** The mesh quality that is used unless another is given: a chord of 0.001 and an angle of 20°. */
export const DEFAULT_QUALITY: Quality = { chord: 0.001, angle: 20 };

/** The least and the most that a user may ask for. */
export const QUALITY_RANGE = { chord: [1e-7, 1], angle: [0.1, 180] } as const;

/** A quality for one body: millimetres and radians. */
export interface Tolerance {
  readonly chord: number;
  readonly angle: number;
}

/** A segment that turned further could not be told from one that goes the other way round a closed surface. */
const WIDEST_ANGLE = 60;
export const WIDEST_TURN = (WIDEST_ANGLE * Math.PI) / 180;

/** mm. A body that has collapsed to a point has the size of its rounding errors, which are not worth following. */
const FINEST_CHORD = 1e-10;

export function toleranceFor(quality: Quality, diagonal: number): Tolerance {
  return {
    chord: Math.max(quality.chord * diagonal, FINEST_CHORD),
    angle: (Math.min(quality.angle, WIDEST_ANGLE) * Math.PI) / 180,
  };
}

/**
 * What a step along one parameter may use up. On a surface curved both ways the diagonal of
 * a cell takes the sag of both its sides and √2 times their turn.
 */
export function stepTolerance({ chord, angle }: Tolerance, doublyCurved: boolean): Tolerance {
  return doublyCurved ? { chord: 0.44 * chord, angle: 0.7 * angle } : { chord: 0.88 * chord, angle };
}

/** How many segments an arc needs, not rounded. Its sag is an eighth of its length times its turn. */
export function demand(length: number, turn: number, { chord, angle }: Tolerance): number {
  return Math.max(turn / angle, Math.sqrt((length * turn) / (8 * chord)));
}
