import type { Check } from './check';
import { finding } from './finding';
import type { Code } from './finding';
import { FLAW_CODES } from './flaw-codes';
import { overBodies } from './shape-check';
import type { ShapeContext } from './shape-check';

function flawCheck(task: string, limitations: boolean): Check<ShapeContext> {
  const codes = [...FLAW_CODES.values()].filter((code) => (code.severity === 'limitation') === limitations);
  return {
    task,
    level: 1,
    withMesh: limitations,
    codes,
    *run({ shapes, sceneFlaws, report }) {
      const inScene = sceneFlaws();
      yield* overBodies(shapes, () => undefined);
      for (const { kind, message, instances } of [...shapes.flaws, ...inScene]) {
        const code = FLAW_CODES.get(kind) as Code;
        if (codes.includes(code)) report(finding(code, message, instances));
      }
    },
  };
}

/** The faults that reading got round. */
export const FLAW_CHECK = flawCheck('Reading shapes', false);
/** What reading had to leave out. */
export const OMISSION_CHECK = flawCheck('Reading shapes', true);
