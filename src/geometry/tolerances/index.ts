// The tolerances that several stages share, and the thresholds of data quality. Those of one stage lie beside this file.
// Each has its unit and its reason. Lengths are millimetres.

/** mm. A gap above this is an error: the usual limit of CAD data quality profiles. */
export const GAP_LIMIT = 0.01;

/** mm. Stands in when a file states no uncertainty; the precision of the common kernels. */
export const DEFAULT_UNCERTAINTY = 1e-6;

/** Share of a size. The ends of a spline this close together make it closed; a side this short is a pole. */
export const CLOSURE = 2e-4;

/** Share of a length. A gap larger than this against the length it would close is a real opening, however small. */
export const OPENING = 0.01;

/** Share of a surface's size. Where a surface folds back over itself, the two sheets are taken to be further apart. */
export const THINNEST_FOLD = 1e-4;

/** Share of a face's size. A boundary point this close to a pole is on it. */
export const POLE_REACH = 1e-4;

/** Radians. A cone with a smaller half angle has its apex beyond any model and is treated as a cylinder. */
export const FLAT_CONE = 1e-9;

/** Share of the minor radius. A torus whose radii differ by less touches its axis. */
export const HORN_TORUS = 1e-6;

/** mm. Two vertices this close are one place: the file's uncertainty, within reason. */
export function coincidence(uncertainty: number): number {
  return Math.min(Math.max(uncertainty, DEFAULT_UNCERTAINTY), GAP_LIMIT);
}

/** mm². A face below this is lost or merged by many importers. */
export const TINY_FACE = 1e-4;

/** mm. Beyond this a double cannot tell millimetres apart, and squares are on their way to overflow. */
export const FARTHEST = 1e15;

/** Degrees. Faces or edges that meet at less than this form a blade that offsets and meshers cannot follow. */
export const KNIFE_ANGLE = 2;

/** Degrees. Faces that miss tangency by an angle in this range are neither smooth nor, as from 1°, a sharp edge. */
export const NEAR_TANGENT = { from: 0.1, to: 1 } as const;

/** Degrees. A turn above this inside one curve or surface is a kink: the value of MIL-STD-31000. */
export const KINK_ANGLE = 3;

/** Share of the larger curvature. Two that differ by more are not the same. */
export const CURVATURE_JUMP = 0.1;

/** The highest degree, and the most pieces along one parameter, that common checkers let a spline have. */
export const HIGH_DEGREE = 11;
export const MANY_PIECES = 200;

/** Share of a spline's range. Knots closer than this become one in a system that rounds them. */
export const CLOSE_KNOTS = 1e-6;

/** Share of the profile's limit. A piece of a spline may be this short: 0.005 mm beside 0.01 mm in MIL-STD-31000. */
export const SHORT_PIECE = 0.5;

/** mm. A side of a surface that is shorter than this is a true pole. */
export const COLLAPSED_SIDE = 1e-5;

/** Sine of an angle. Curves or surfaces that meet at less run along each other, and have no one place of crossing. */
export const GRAZING = 1e-3;

/** Shares of the profile's limit. A feature drawn at exactly the limit passes, for all rounding or an estimate's error. */
export const JUST_BELOW = 1 - 1e-6;
export const CLEARLY_BELOW = 0.95;
