/** sRGB channels and opacity, each from 0 to 1. */
export type Rgba = readonly [number, number, number, number];
