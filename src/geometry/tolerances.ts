// Every tolerance of the engine, with its unit and its reason. Lengths are millimetres.

/** mm. A gap above this is an error: the usual limit of CAD data quality profiles. */
export const GAP_LIMIT = 0.01;

/** mm. Stands in when a file states no uncertainty; the precision of the common kernels. */
export const DEFAULT_UNCERTAINTY = 1e-6;

/** Share of a size. The ends of a spline this close together make it closed; a side this short is a pole. */
export const CLOSURE = 2e-4;

/** Share of a length. A gap larger than this against the length it would close is a real opening, however small. */
export const OPENING = 0.01;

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

/** mm and mm². Edges and faces below these are lost or merged by many importers. */
export const TINY_EDGE = 0.01;
export const TINY_FACE = 1e-4;

/** mm. Beyond this a double cannot tell millimetres apart, and squares are on their way to overflow. */
export const FARTHEST = 1e15;
