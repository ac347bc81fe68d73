import { readFileSync } from 'node:fs';
import { box } from '../../src/testing/solids';
import { part } from '../../src/testing/step-builder';
import type { StepBuilder } from '../../src/testing/step-builder';

export interface TestFile {
  name: string;
  buffer: Buffer;
}

export const textFile = (name: string, text: string): TestFile => ({ name, buffer: Buffer.from(text) });

export const built = (name: string, step: StepBuilder): TestFile => textFile(name, step.text(name));

export function sample(name: 'assembly.stp' | 'damaged.stp'): TestFile {
  return { name, buffer: readFileSync(new URL(`../../public/samples/${name}`, import.meta.url)) };
}

/** A brick with one vertex that lies this many millimetres off its edges and faces. */
export function gappedBrick(gap: number): TestFile {
  const text = part((step) => step.solid(box(step))).text();
  const stray = `#900000=CARTESIAN_POINT('',(${(-gap).toFixed(6)},0.,0.));`;
  const [, corner] = [...text.matchAll(/VERTEX_POINT\('',(#\d+)\)/g)].find(([, id]) =>
    text.includes(`${id}=CARTESIAN_POINT('',(0.,0.,0.))`),
  );
  return textFile('gap.stp', text.replace(`VERTEX_POINT('',${corner});`, `VERTEX_POINT('',#900000);\n${stray}`));
}

/** The first of the instances is on line 8. */
export function exchangeFile(name: string, schema: string, instances: string[]): TestFile {
  const header = [
    "FILE_DESCRIPTION(('A test'),'2;1');",
    "FILE_NAME('test','2001-08-15T12:00:00',('author'),('organisation'),'1','test','none');",
    `FILE_SCHEMA(('${schema}'));`,
  ];
  const data = instances.map((instance, index) => `#${index + 1}=${instance};`);
  const lines = ['ISO-10303-21;', 'HEADER;', ...header, 'ENDSEC;', 'DATA;', ...data, 'ENDSEC;', 'END-ISO-10303-21;'];
  return textFile(name, lines.join('\n'));
}

/** Colours as names and three channels from 0 to 255. */
export function configuration(colours: Record<string, readonly number[]>): TestFile {
  const instances = Object.entries(colours).map(
    ([name, channels]) => `COLOUR_RGB('${name}',${channels.map((channel) => (channel / 255).toFixed(6))})`,
  );
  return exchangeFile('lv_cfg.stp', 'LV_CONFIGURATION', instances);
}

/** The least and greatest channels of a pure colour, however it is lit. */
export const SHADES = {
  red: [
    [120, 0, 0],
    [255, 90, 90],
  ],
  green: [
    [0, 120, 0],
    [90, 255, 90],
  ],
  blue: [
    [0, 0, 120],
    [90, 90, 255],
  ],
} as const;

/** Colours that lighting cannot make out of those in the samples. */
export const PALETTE = { background: [10, 20, 60], highlight: [255, 0, 200], mark: [0, 255, 90] };
