// Tolerances of the repairs.

/** A weight beside 1. It keeps a vertex from sliding along curves that are tangent to each other. */
export const SLIDING_DAMPER = 1e-4;

/** Cosine of an angle. An offset that is less square to a curve than this leads to its end, not to a foot on it. */
export const SQUARE_OFFSET = 0.01;

/** mm. An offset this short has no direction but that of rounding. */
export const NO_OFFSET = 1e-9;
