/** The statements of EXPRESS as steps that can pause, and those of Express-X. */
import { baseOf } from '../express/dictionary/declarations';
import type { Context } from '../express/evaluator/context';
import { Aggregate, UNKNOWN, numberOf, plain, show } from '../express/evaluator/datum';
import { valueEqual } from '../express/evaluator/operations/comparison';
import { Population } from '../express/evaluator/population';
import type { Jump } from '../express/evaluator/statements';
import type { Expression, Statement } from '../express/syntax/ast';
import { compileScriptCall } from './calls';
import { Stop } from './errors';
import { compileTarget, compileValue } from './expressions';
import { Persistent } from './live-model';
import type { Each } from './parser';
import type { Program } from './program';
import { paced } from './steps';
import type { Paced } from './steps';

type StatementOf<Kind> = Statement & { kind: Kind };

export function compileBlock(statements: readonly Statement[], context: Context, program: Program): Paced<Jump> {
  const codes = statements.map((statement) => compileStatement(statement, context, program));
  return function* (frame) {
    let jump: Jump;
    for (let i = 0; i < codes.length && !jump; i++) {
      program.machine.reach(statements[i].at);
      jump = yield* codes[i](frame);
    }
    return jump;
  };
}

/** UNKNOWN and `?` count as not true. Anything else that is no truth is a slip. */
function compileCondition(node: Expression, context: Context, program: Program): Paced<boolean> {
  const code = compileValue(node, context, program);
  return function* (frame) {
    program.machine.reach(node.at);
    const value = plain(yield* code(frame));
    if (typeof value === 'boolean' || value === null || value === UNKNOWN) return value === true;
    throw new Stop(`The condition gives ${show(value)}, not TRUE or FALSE.`);
  };
}

function compileStatement(statement: Statement, context: Context, program: Program): Paced<Jump> {
  switch (statement.kind) {
    case 'assign': {
      const target = compileTarget(statement.target, context, program);
      const code = compileValue(statement.value, context, program);
      return function* (frame) {
        const value = yield* code(frame);
        program.machine.at = statement.at;
        (yield* target(frame)).set(value);
        return undefined;
      };
    }
    case 'call': {
      if (statement.name === 'new') return creation(statement.parameters[0], context, program);
      if (statement.name === 'delete') return deletion(statement.parameters[0], context, program);
      const code = compileScriptCall(statement, context, program, false);
      return function* (frame) {
        yield* code(frame);
        return undefined;
      };
    }
    case 'alias':
      return compileBlock(statement.body, context.withAlias(statement.name, statement.target), program);
    case 'block':
      if ('variable' in statement) return each(statement as Each, context, program);
      return compileBlock(statement.body, context, program);
    case 'if': {
      const condition = compileCondition(statement.condition, context, program);
      const [body, otherwise] = [statement.body, statement.otherwise].map((part) =>
        compileBlock(part, context, program),
      );
      return function* (frame) {
        return yield* ((yield* condition(frame)) ? body : otherwise)(frame);
      };
    }
    case 'case':
      return selection(statement, context, program);
    case 'repeat':
      return loop(statement, context, program);
    case 'return': {
      const code = statement.value && compileValue(statement.value, context, program);
      return function* (frame) {
        frame.result = code ? yield* code(frame) : null;
        return 'return';
      };
    }
    default:
      return paced(() => statement.kind);
  }
}

function creation(node: Expression, context: Context, program: Program): Paced<Jump> {
  const { machine } = program;
  const target = compileTarget(node, context, program);
  const type = baseOf(context.declaredType(node));
  if (type.kind !== 'entity') throw machine.error(node.at, 'NEW needs a variable that is declared as an entity.');
  if (machine.target.declared.entity(type.name) !== type)
    throw machine.error(node.at, `NEW makes instances in the target, and ${type.name} is an entity of the source.`);
  return function* (frame) {
    (yield* target(frame)).set(machine.changes.create([type]));
    return undefined;
  };
}

function deletion(node: Expression, context: Context, program: Program): Paced<Jump> {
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
    return undefined;
  };
}

function selection(statement: StatementOf<'case'>, context: Context, program: Program): Paced<Jump> {
  const selector = compileValue(statement.selector, context, program);
  const cases = statement.cases.flatMap(({ labels, action }) => {
    const code = compileBlock([action], context, program);
    return labels.map((label) => ({ label: compileValue(label, context, program), code }));
  });
  const otherwise = compileBlock([statement.otherwise ?? []].flat(), context, program);
  return function* (frame) {
    const value = yield* selector(frame);
    for (const { label, code } of cases)
      if (valueEqual(value, yield* label(frame), frame.runtime) === true) return yield* code(frame);
    return yield* otherwise(frame);
  };
}

function loop(statement: StatementOf<'repeat'>, context: Context, program: Program): Paced<Jump> {
  const { increment } = statement;
  const inner = increment ? context.withVariable(increment.variable, { kind: 'integer' }) : context;
  const [from, to, by] = [increment?.from, increment?.to, increment?.by].map(
    (bound) => bound && compileValue(bound, context, program),
  );
  const [before, after] = [statement.while, statement.until].map(
    (test) => test && compileCondition(test, inner, program),
  );
  const body = compileBlock(statement.body, inner, program);
  return function* (frame) {
    const first = from ? numberOf(yield* from(frame)) : 1;
    const last = to ? numberOf(yield* to(frame)) : Infinity;
    const step = by ? numberOf(yield* by(frame)) : 1;
    // With an indeterminate control the loop is not run (13.9.1).
    if (first === null || last === null || !step) return undefined;
    for (let turn = 0; turn <= (last - first) / step; turn++) {
      program.machine.at = statement.at;
      yield;
      if (increment) frame.slots[context.nextSlot] = first + turn * step;
      if (before && !(yield* before(frame))) break;
      const jump = yield* body(frame);
      if (jump === 'return') return jump;
      if (jump === 'escape' || (after && (yield* after(frame)))) break;
    }
    return undefined;
  };
}

/** Over the elements that there were at its start, less the instances that have been deleted since. */
function each({ at, variable, source, condition, body }: Each, context: Context, program: Program): Paced<Jump> {
  const elements = compileValue(source, context, program);
  const entity = source.kind === 'name' && !context.binding(source.name) ? context.scope.find(source.name) : undefined;
  const inner = context.withVariable(variable, entity?.kind === 'entity' ? entity : context.elementType(source));
  const test = condition && compileCondition(condition, inner, program);
  const code = compileBlock(body, inner, program);
  return function* (frame) {
    const given = plain(yield* elements(frame));
    if (given === null) return undefined;
    if (!(given instanceof Aggregate)) throw new Stop(`${show(given)} is no aggregate, so it cannot be gone through.`);
    const all = given instanceof Population ? given : new Aggregate(given.kind, given.items);
    for (let offset = 0; offset < all.size; offset++) {
      program.machine.at = at;
      yield;
      const element = all.at(offset);
      if (element === null || (element instanceof Persistent && !element.home.model.typeOf(element.id))) continue;
      frame.slots[context.nextSlot] = element;
      if (test && !(yield* test(frame))) continue;
      const jump = yield* code(frame);
      if (jump === 'return') return jump;
      if (jump === 'escape') break;
    }
    return undefined;
  };
}
