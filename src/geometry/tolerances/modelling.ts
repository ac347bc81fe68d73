// Tolerances of intersecting, fitting and extending, and of the repairs that rebuild edges and vertices with them.

/** Share of the gap that is allowed. New geometry is computed this much more closely, so that it uses none of it up. */
export const PRECISION = 0.01;

/** mm. An iteration ends with a shorter step, and two misfits that differ by less are equal. */
export const CONVERGED = 1e-9;

/** Sine of an angle. Surfaces that meet at less may touch rather than cross. */
export const TOUCHING = 0.05;

/** A weight beside 1. It keeps a step finite where surfaces are tangent, and is too small to slow one elsewhere. */
export const LEAST_DAMPING = 1e-12;

/**
 * A weight beside 1, the square of an angle. A point that is drawn onto surfaces which meet at less than that angle
 * settles between them, and does not slide off to where they happen to cross.
 */
export const SLIDING_DAMPING = 1e-3;

/** Share of a distance. An offset with more than this along a curve or surface leads to its border, not to a foot. */
export const OBLIQUE_OFFSET = 0.02;

/** Share of the way from the last point. A foot that is off by more may be a false one, and is sought afresh. */
export const FOLLOWING_REACH = 0.25;

/** Radians. A march shortens its step where it turns by more than `most`, and lengthens it below `least`. */
export const MARCH_TURN = { least: 0.06, most: 0.2 } as const;

/** Shares of the distance to go. The first and the longest step of a march, and the one that takes any corner. */
export const MARCH_STEP = { first: 1 / 200, longest: 1 / 10, shortest: 1e-6 } as const;

/** mm. Stands in for the distance to go where a curve closes, and so has none. */
export const CLOSED_CURVE_SIZE = 2;

/** Share of a step: the distance over which the turning of a normal is measured. */
export const CONTACT_PROBE = 1e-3;

/** A coefficient beside 1. A section of a cone whose square term is smaller is a parabola. */
export const PARABOLIC = 1e-9;

/** A weight beside 1. It decides the control points of a fit that the samples leave open. */
export const FIT_STIFFNESS = 1e-12;

/** A weight beside 1 for each point to be met. It keeps control points that barely reach any from swinging out. */
export const REFIT_STIFFNESS = 1e-3;

/** Share of its first value. Conjugate gradients end with a residual this small. */
export const SOLVED = 1e-7;

/** Share of the gap that is allowed. What is within it is left alone, and new geometry must be: rounding needs the rest. */
export const WELL_WITHIN = 0.8;

/** Share of the gap that is allowed. Sampling may miss the widest place of a gap that a check has found by so much. */
export const SAMPLED_GAP = 0.85;

/** Times a gap. Closing it by moving a vertex or an edge further, along surfaces that graze, changes the design. */
export const LONGEST_SLIDE = 12;

/** Times the gap that is allowed. A face that misses its corners by no more is imprecise, and not in the wrong place. */
export const IMPRECISE = 2;

/** Share of its length. A curve that misses its vertices by more says nothing of where the edge runs. */
export const STILL_A_GUIDE = 0.25;

/** Share of an edge's length, over which its end is bent to meet a vertex. */
export const BENT_END = 0.3;

/** Share of a body's size, and times the gap that is allowed. No surface is refitted or extended by more than either. */
export const LARGEST_REFIT = { share: 0.01, gaps: 100 } as const;

/** Times the widest gap. A refit that moves anything further is not the smallest change that closes it. */
export const OVERSHOOT = 3;

/** Share of a face's extent in each parameter, by which a spline that replaces its surface reaches beyond it. */
export const SPLINE_MARGIN = 0.05;

/** Share of a body's area or volume. A change that may be this large is a guess, unless the surfaces prove it. */
export const NOTICEABLE_CHANGE = 5e-4;
