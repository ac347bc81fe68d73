// Tolerances of sewing, and of the other repairs that change how faces hang together.

/** Shares of an edge. From a vertex up to these it must lie on another edge for the two to run together there. */
export const LEADS = [0.02, 0.1];

/** Share of a box's size, for what a curve bulges between the points that the box is made from. */
export const BULGE = 0.05;

/** In widths of a gap. A shorter piece of an edge would be tiny, or keep the gap that it stands for from closing. */
export const SHORTEST_PIECE = 3;

/** Share of the next gap. Of several edges that one could be sewn to, one this much nearer is the right one. */
export const CLEARLY_NEARER = 0.25;

/** mm, and share of a body's size. A wider opening is a missing face or the design, never a crack. */
export const WIDEST_CRACK = { length: 0.5, share: 5e-3 } as const;

/** Share of the length of its edges. A wide crack is still far longer than it is wide. */
export const SLENDER_CRACK = 0.1;

/** Cosine of an angle. Faces that leave a crack in more nearly the same direction are the two sides of a thin wall. */
export const FOLDED = 0.97;

/** Share of an edge's length. How far into a face to look for the way in which it leaves the edge. */
export const INTO_FACE = 0.01;

/** Radians. Faces that leave an edge less far apart lie on each other, and have no order round it. */
export const SAME_BEARING = 1e-5;

/** Share of the edges beside it. A tiny edge that is longer is one of a run, which together make up a feature. */
export const LONE_EDGE = 0.1;

/** Share of the size of a tiny edge or face. If removing it opens no wider gap, it was never part of the shape. */
export const NO_GAP = 0.01;

/** Share of a face's area, or of its size. Two meshes of the same region differ by less. */
export const SAME_REGION = 0.02;

/** Share of the uncertainty. A curve that is fitted to the border of a surface may be this far from it. */
export const BORDER_FIT = 0.5;

/** mm. No closer fit is of use to an importer, and it would take a spline of hundreds of pieces. */
export const FINEST_BORDER_FIT = 1e-5;

/** mm. Two offsets that differ by less are one shift, for all the rounding of the coordinates. */
export const SAME_SHIFT = 1e-5;
