import fs from 'node:fs';
import { box } from '../src/testing/solids';
import { part } from '../src/testing/step-builder';
import { inProject } from './setting';

const SIDE = 100;

/** Writes a square of 10,000 blocks, no two alike, and gives its path. */
export function writeManyBodies(): string {
  const file = inProject('bench/build/many-bodies.stp');
  const model = part((step) =>
    Array.from({ length: SIDE * SIDE }, (_, k) =>
      step.solid(box(step, 8, 8, 2 + k / 500, [10 * (k % SIDE), 10 * Math.floor(k / SIDE), 0])),
    ),
  );
  fs.writeFileSync(file, model.bytes());
  return file;
}
