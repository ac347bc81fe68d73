// Tolerances of evaluating curves and surfaces, and of projecting points onto them.

/** Share of a range or period. Parameters this close differ by rounding, and are the same. */
export const PARAMETER_ROUNDING = 1e-9;

/** In units of the parameter. Values this close are the same, where there is no range to measure against. */
export const SAME_PARAMETER = 1e-9;

/** Share of a range. The step of a difference quotient: short against any bend, long against rounding. */
export const DIFFERENCE_STEP = 1e-6;

/** Radians, or share of a profile's size. A sudden change of a spine's axes that no mesh would close over. */
export const SPINE_JUMP = 0.05;

/** Sine of an angle. Directions that are closer span no plane: what is left across them is rounding. */
export const PARALLEL_SINE = 1e-9;

/** Share of the summed squares of the two derivatives. A shorter cross product has no direction to trust. */
export const DEGENERATE_NORMAL = 1e-9;

/** Share of a coordinate. What is left of a difference between equal ones, after they were written and summed. */
export const COORDINATE_NOISE = 1e-12;

/** Shares of the way to the middle of a patch. Where it has no normal, the nearest is sought in this range. */
export const NORMAL_SEARCH = { from: 1e-4, to: 0.2 } as const;

/**
 * A parameter within `share` of its range from a pole is on it. A range counts as no wider than `widestRange`, in
 * units of the parameter, since it may be endless.
 */
export const ON_POLE = { share: 1e-6, widestRange: 1e-3 } as const;

/** mm, and share of the point's distance. Projection onto a curve ends with a step shorter than their sum. */
export const CURVE_PROJECTION = { length: 1e-12, share: 1e-6 } as const;

/** The same for a surface. A step of that share would shorten the distance by less than a millionth. */
export const SURFACE_PROJECTION = { length: 1e-9, share: 1e-3 } as const;

/** mm² per squared unit of the parameter. Added so that a projection does not divide by zero on a pole. */
export const LEAST_SQUARED_SPEED = 1e-200;

/** Share of a product. Keeps the determinant of a projection step positive where the derivatives are parallel. */
export const PROJECTION_DAMPING = 1e-12;

/** A factor, and mm. A surface whose summed distance from some points is within these of the least fits as well. */
export const EQUAL_FIT = { factor: 1.01, length: 1e-9 } as const;

/** In units of the parameter. A search along an endless curve goes no further, so that it ends. */
export const FARTHEST_PARAMETER = 1e12;

/** Share of a spline surface's size. A point this near is on it, and no nearer place is sought. */
export const ON_SPLINE = 1e-7;

/** Share of a distance. Two projections that end this nearly as far from a surface have met the same gap. */
export const SAME_GAP = 0.02;

/** Share of a distance. Only a place nearer than this is worth leaving the neighbourhood of the last point for. */
export const CLEARLY_NEARER = 0.7;

/** Share of an offset. A pole whose offset opens by less is smooth, and stays a pole. */
export const OFFSET_POLE = 1e-2;

/** Times an offset. A point of an offset surface is no further from the basis, with room for rounding. */
export const OFFSET_REACH = 1.001;

/**
 * Share of a profile's range. Places where it meets the axis that are this close, or this near its end, bound no
 * sheet.
 */
export const SHORTEST_SHEET = 1e-3;
