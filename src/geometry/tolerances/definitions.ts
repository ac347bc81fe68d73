// Tolerances for mending how a curve, a surface or a style is defined.

/** In the file's unit of length. A width that is positive, and too small to show in any unit. */
export const HAIRLINE = 1e-6;

/** Share of a spline's range of parameters. Knots that are out of order by less are one knot, rounded in two ways. */
export const ROUNDED_KNOT = 1e-6;

/** Share of the size of a spline's coordinates, or of a weight. Control points that differ by less are one. */
export const SAME_CONTROL_POINT = 1e-9;

/** Sine of an angle. Directions that differ by less are the same proposal for an axis. */
export const SAME_AXIS = 1e-9;
