// The page's tolerances. They decide only how things are shown, never what is found or written.

/** A tangent. A direction this near to the Z axis has no azimuth but that of rounding errors. */
export const POLAR_TANGENT = 1e-9;

/** A cosine. A plane within this of edge-on faces neither way, so rounding must not decide which side is cut away. */
export const EDGE_ON_COSINE = 1e-9;

/** A cosine. A direction this near to the up axis, about 2.6°, leaves too little of that axis to level the view by. */
export const ALONG_UP_COSINE = 0.999;

/** A cosine. A face of the view cube that is turned further away is a sliver that cannot be read or clicked. */
export const CUBE_FACE_COSINE = 0.01;

/** A length of a sum of unit normals. Below it they cancel out, and point to no side to look from. */
export const LEAST_NORMAL_SUM = 0.1;

/** A share of the model's radius. Planes cut this much deeper, so that a face which lies in one does not flicker. */
export const SECTION_OFFSET = 1e-5;

/** Multiples of the model's size. Closer than `least`, single precision makes the mesh shake; exact geometry holds further. */
export const ZOOM_RANGE = { least: 1e-5, leastExact: 1e-11, most: 1e3 };

/** A share of the value. Smaller changes of an area or a volume are the rounding of the integration. */
export const INTEGRATION_NOISE = 1e-7;

/** In the unit shown. A smaller size is a rounding error of zero, and is shown as 0. */
export const ZERO_READING = 1e-9;

/** A length of a transformed normal in a shader. It keeps a zero normal from being divided by zero in single precision. */
export const LEAST_DIVISOR = 1e-30;

/** A length of an interpolated unit normal in a shader. A shorter one has no direction, and is lit as facing the eye. */
export const LEAST_SHADED_NORMAL = 1e-6;

/** Pixels. A shorter stroke has no direction on the screen, and is drawn as a dot. */
export const LEAST_STROKE_PIXELS = 1e-3;

/** An opacity, half a step of an alpha byte below 1. From here on a colour is opaque. */
export const OPAQUE_ALPHA = 0.998;

/** A cosine. A cut that is turned further from the viewer, about 75°, shows too little of its cap to open with. */
export const OPEN_CUT_COSINE = 0.25;

/** A share of an extent. Extents this alike count as equal, as the two diameters of a meshed shaft should. */
export const LIKE_EXTENTS = 0.05;
