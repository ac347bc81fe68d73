/** The names that the schema `lv_configuration` allows. */
export const COLOUR_NAMES = ['background', 'default', 'highlight', 'mark', 'decorate', 'border', 'isoline'] as const;
/** One of the colours that a configuration file can set. */
export type ColourName = (typeof COLOUR_NAMES)[number];

/** Red, green and blue in sRGB, each from 0 to 1. */
export type Colours = Record<ColourName, readonly [number, number, number]>;

/** `public/lv_cfg.stp` holds the same, as a starting point for users' own. */
export const DEFAULT_COLOURS: Colours = {
  background: [0.29, 0.33, 0.39],
  default: [0.78, 0.79, 0.81],
  highlight: [1, 0.66, 0.05],
  mark: [0.1, 0.82, 0.95],
  decorate: [0.68, 0.7, 1],
  border: [0.06, 0.07, 0.09],
  isoline: [0.42, 0.45, 0.5],
};

export const luminance = ([red, green, blue]: readonly number[]): number => 0.3 * red + 0.59 * green + 0.11 * blue;

/** The text of an `lv_cfg.stp` with these colours. */
export function writeConfiguration(colours: Colours): string {
  const lines = COLOUR_NAMES.map(
    (name, i) => `#${10 * (i + 1)}=COLOUR_RGB('${name}',${colours[name].map((channel) => channel.toFixed(6)).join()});`,
  );
  return [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION(('Colours for Steplens'),'2;1');",
    `FILE_NAME('lv_cfg.stp','${new Date().toISOString().slice(0, 19)}Z',(''),(''),'','Steplens','');`,
    "FILE_SCHEMA(('LV_CONFIGURATION'));",
    'ENDSEC;',
    'DATA;',
    ...lines,
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n');
}
