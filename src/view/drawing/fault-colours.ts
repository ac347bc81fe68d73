/** In sRGB. The faults mode leaves the file's colours out, so that these stand for nothing else. */
export const FAULT_COLOURS = {
  sound: [0.74, 0.76, 0.8],
  reversed: [1, 0.12, 0.1],
  back: [0.2, 0.4, 1],
  free: [1, 0.75, 0],
} as const;
