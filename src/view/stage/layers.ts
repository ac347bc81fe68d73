/** The order of drawing, after the opaque faces. Marks take a layer's number, the highlight the next one. */
export const LAYERS = {
  faces: 0,
  fill: 2,
  outline: 4,
  edges: 6,
  lineCasing: 8,
  line: 10,
  dotCasing: 12,
  dot: 14,
} as const;
