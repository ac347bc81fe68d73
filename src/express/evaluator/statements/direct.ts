/** Runs a schema's functions and procedures, without pauses. */
import type { Algorithm } from '../../dictionary/declarations';
import { compileProcedureCall } from '../calls';
import { Context } from '../context';
import { compileExpression } from '../expressions';
import type { Code } from '../runtime';
import { compileAssignment } from './assignment';
import type { Store } from './assignment';
import { advance, compileAlgorithm } from './instructions';
import type { Backend } from './instructions';
import { compileStore } from './targets';

export const DIRECT: Backend<Code, Store> = {
  value: (expression, context) => compileExpression(expression, context),
  store: (target, context) => compileStore(target, context),
  call: (statement, context) => compileProcedureCall(statement, context),
  assignment: (name, type, context) => compileAssignment(name, type, context),
};

/** The code expects the actual parameters in the frame's first slots. */
export function compileBody(algorithm: Algorithm): Code<void> {
  const first = compileAlgorithm(algorithm, Context.inside(algorithm), DIRECT);
  return (frame) => {
    for (let instruction = first; instruction;) {
      const value = instruction.operand ? instruction.operand(frame) : null;
      instruction.store?.(frame, value);
      instruction = advance(instruction, frame, value);
    }
  };
}
