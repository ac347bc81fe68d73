import type { Ref, StepBuilder } from './step-builder';

/** The instances from a face down to one of its edges. */
export function anatomy(step: StepBuilder, face: Ref, useIndex = 0) {
  const [bound] = step.args(face)[1] as Ref[];
  const loop = step.args(bound)[1] as Ref;
  const use = (step.args(loop)[1] as Ref[])[useIndex];
  const edge = step.args(use)[3] as Ref;
  return { bound, loop, use, edge, start: step.args(edge)[1] as Ref };
}

function invert(step: StepBuilder, ref: Ref, index: number): Ref {
  step.args(ref)[index] = !step.args(ref)[index];
  return ref;
}

/** Turns a face over, loops and all, so that it stays right in itself. */
export function turnOver(step: StepBuilder, face: Ref): Ref {
  for (const bound of step.args(face)[1] as Ref[]) invert(step, bound, 2);
  return invert(step, face, 3);
}

/** Each damages one face whose first edge is straight, and returns the instance that a finding should name first. */
export const DEFECTS = {
  faceSense: (step, face) => invert(step, face, 3),
  turnedFace: turnOver,
  boundOrientation: (step, face) => (invert(step, anatomy(step, face).bound, 2), face),
  reversedUse: (step, face) => invert(step, anatomy(step, face).use, 4),
  edgeSense: (step, face) => invert(step, anatomy(step, face).edge, 4),
  loopOrder(step, face) {
    const { loop } = anatomy(step, face);
    const [first, second, third, ...rest] = step.args(loop)[1] as Ref[];
    step.args(loop)[1] = [first, third, second, ...rest];
    return loop;
  },
  splitVertex(step, face) {
    const { edge, start } = anatomy(step, face);
    return (step.args(edge)[1] = step.add('VERTEX_POINT', ...step.args(start)));
  },
} satisfies Record<string, (step: StepBuilder, face: Ref) => Ref>;
