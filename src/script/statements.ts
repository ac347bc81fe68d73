/** Runs a script's statements, as steps that can pause, and adds those of Express-X to the ones of EXPRESS. */
import { baseOf } from '../express/dictionary/declarations';
import type { Algorithm } from '../express/dictionary/declarations';
import type { Context } from '../express/evaluator/context';
import { Aggregate, plain, show } from '../express/evaluator/datum';
import { Population } from '../express/evaluator/population';
import type { Frame } from '../express/evaluator/runtime';
import { compileAssignment } from '../express/evaluator/statements/assignment';
import { advance, compileAlgorithm, newLabel } from '../express/evaluator/statements/instructions';
import type { Backend, StatementCompiler } from '../express/evaluator/statements/instructions';
import type { Expression } from '../express/syntax/ast';
import { compileScriptCall } from './calls';
import { Stop } from './errors';
import { compileTarget, compileValue } from './expressions';
import { Persistent } from './live-model';
import type { ForEach } from './parser';
import type { Program } from './program';
import { withinSize } from './references';
import type { ScriptReference } from './references';
import type { Paced } from './steps';

function backendOf(program: Program): Backend<Paced, Paced<ScriptReference>> {
  return {
    value: (expression, context) => compileValue(expression, context, program),
    store: (target, context) => compileTarget(target, context, program),
    call(statement, context) {
      if (statement.name === 'new') return creation(statement.parameters[0], context, program);
      if (statement.name === 'delete') return deletion(statement.parameters[0], context, program);
      return compileScriptCall(statement, context, program, false);
    },
    assignment(name, type, context) {
      const assign = compileAssignment(name, type, context);
      return (value, frame) => assign(withinSize(name, value), frame);
    },
    added(statement, context, compiler) {
      if (!('variable' in statement)) return false;
      forEach(statement as ForEach, context, compiler);
      return true;
    },
  };
}

/** The steps expect the actual parameters in the frame's first slots. */
export function compileBody(algorithm: Algorithm, context: Context, program: Program): Paced<void> {
  const { machine } = program;
  const first = compileAlgorithm(algorithm, context, backendOf(program));
  return function* (frame) {
    for (let instruction = first; instruction;) {
      const { at, loop, operand, store } = instruction;
      if (at !== undefined) machine.reach(at);
      if (loop) yield;
      const value = operand ? yield* operand(frame) : null;
      if (at !== undefined) machine.at = at;
      if (store) (yield* store(frame)).set(value);
      instruction = advance(instruction, frame, value);
    }
  };
}

function creation(node: Expression, context: Context, program: Program): Paced {
  const { machine } = program;
  const target = compileTarget(node, context, program);
  const type = baseOf(context.declaredType(node));
  if (type.kind !== 'entity') throw machine.error(node.at, 'NEW needs a variable that is declared as an entity.');
  if (machine.target.declared.entity(type.name) !== type)
    throw machine.error(node.at, `NEW makes instances in the target, and ${type.name} is an entity of the source.`);
  return function* (frame) {
    (yield* target(frame)).set(machine.changes.create([type]));
    return null;
  };
}

function deletion(node: Expression, context: Context, program: Program): Paced {
  const code = compileValue(node, context, program);
  return function* (frame) {
    const value = plain(yield* code(frame));
    const doomed = value instanceof Aggregate ? value.items : [value];
    const instances = doomed.filter((item) => item instanceof Persistent);
    if (instances.length < doomed.length) throw new Stop(`DELETE needs instances, not ${show(value)}.`);
    for (const instance of new Map(instances.map((each) => [each.key, each])).values()) {
      program.machine.changes.delete(instance);
      yield;
    }
    return null;
  };
}

/** Over the elements that there were at its start, less the instances that have been deleted since. */
function forEach<Operand, Store>(loop: ForEach, outer: Context, compiler: StatementCompiler<Operand, Store>): void {
  const { at, variable, source, condition, body } = loop;
  const [elementsSlot, offsetSlot, variableSlot] = [0, 1, 2].map((i) => outer.nextSlot + i);
  const entity = source.kind === 'name' && !outer.binding(source.name) ? outer.scope.find(source.name) : undefined;
  const type = entity?.kind === 'entity' ? entity : outer.elementType(source);
  const context = outer.withTemporaries(2).withVariable(variable, type);
  const begin = ({ slots }: Frame) => {
    const given = plain(slots[elementsSlot]) ?? new Aggregate('list', []);
    if (!(given instanceof Aggregate)) throw new Stop(`${show(given)} is no aggregate, so it cannot be gone through.`);
    slots[elementsSlot] = given instanceof Population ? given : new Aggregate(given.kind, given.items);
    slots[offsetSlot] = 0;
  };
  const isOver = ({ slots }: Frame) => {
    const [elements, offset] = [slots[elementsSlot] as Aggregate, slots[offsetSlot] as number];
    if (offset >= elements.size) return true;
    slots[offsetSlot] = offset + 1;
    slots[variableSlot] = elements.at(offset);
    return false;
  };
  const isMissing = ({ slots }: Frame) => {
    const element = slots[variableSlot];
    return element === null || (element instanceof Persistent && !element.home.model.typeOf(element.id));
  };
  const [turn, end] = [newLabel(), newLabel()];
  compiler.keep(at, source, elementsSlot, outer);
  compiler.emit({ execute: begin });
  compiler.mark(turn);
  compiler.emit({ at, loop, execute: isOver, target: end });
  compiler.emit({ execute: isMissing, target: turn });
  if (condition) compiler.jumpUnless(condition, turn, context);
  compiler.loopBody(body, end, turn, context);
  compiler.emit({ target: turn });
  compiler.mark(end);
}
