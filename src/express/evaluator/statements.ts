import type { Statement } from '../syntax/ast';
import { compileProcedureCall } from './calls';
import type { Context } from './context';
import { numberOf, plain } from './datum';
import { compileExpression } from './expressions';
import { valueEqual } from './operations/comparison';
import { compileStore } from './references';
import type { Code, Frame } from './runtime';

/** How a statement ends, if not by running on to the next. */
export type Jump = 'return' | 'escape' | 'skip' | undefined;

export function compileBlock(statements: readonly Statement[], context: Context): Code<Jump> {
  const codes = statements.map((statement) => compileStatement(statement, context));
  if (codes.length === 1) return codes[0];
  return (frame) => {
    let jump: Jump;
    for (let i = 0; i < codes.length && !jump; i++) jump = codes[i](frame);
    return jump;
  };
}

function compileStatement(statement: Statement, context: Context): Code<Jump> {
  switch (statement.kind) {
    case 'assign': {
      const store = compileStore(statement.target, context);
      const value = compileExpression(statement.value, context);
      return (frame) => void store(frame, value(frame));
    }
    case 'call': {
      const call = compileProcedureCall(statement, context);
      return (frame) => void call(frame);
    }
    case 'alias':
      return compileBlock(statement.body, context.withAlias(statement.name, statement.target));
    case 'block':
      return compileBlock(statement.body, context);
    case 'if': {
      const condition = compileExpression(statement.condition, context);
      const body = compileBlock(statement.body, context);
      const otherwise = compileBlock(statement.otherwise, context);
      return (frame) => (plain(condition(frame)) === true ? body(frame) : otherwise(frame));
    }
    case 'case':
      return selection(statement, context);
    case 'repeat':
      return loop(statement, context);
    case 'return': {
      const value = statement.value && compileExpression(statement.value, context);
      return (frame) => {
        frame.result = value ? value(frame) : null;
        return 'return';
      };
    }
    default: {
      const jump = statement.kind;
      return () => jump;
    }
  }
}

function selection(statement: Statement & { kind: 'case' }, context: Context): Code<Jump> {
  const selector = compileExpression(statement.selector, context);
  const cases = statement.cases.flatMap(({ labels, action }) => {
    const code = compileStatement(action, context);
    return labels.map((label) => ({ label: compileExpression(label, context), code }));
  });
  const otherwise = statement.otherwise && compileStatement(statement.otherwise, context);
  return (frame) => {
    const value = selector(frame);
    for (const { label, code } of cases)
      if (valueEqual(value, label(frame), frame.runtime) === true) return code(frame);
    return otherwise?.(frame);
  };
}

export function compileLoop(statement: Statement & { kind: 'repeat' }, context: Context) {
  const { increment } = statement;
  const inner = increment ? context.withVariable(increment.variable, { kind: 'integer' }) : context;
  const [from, to, by] = [increment?.from, increment?.to, increment?.by].map(
    (each) => each && compileExpression(each, context),
  );
  const [before, after] = [statement.while, statement.until].map((each) => each && compileExpression(each, inner));
  const body = compileBlock(statement.body, inner);
  const slot = context.nextSlot;
  return {
    range: (frame: Frame) => {
      const first = from ? numberOf(from(frame)) : 1;
      const last = to ? numberOf(to(frame)) : Infinity;
      const step = by ? numberOf(by(frame)) : 1;
      // With an indeterminate control the loop is not run (13.9.1).
      if (first === null || last === null || !step) return { first: 0, turns: 0, step: 0 };
      return { first, turns: Math.floor((last - first) / step) + 1, step };
    },
    /** Any jump that it returns ends the loop. */
    turn: (frame: Frame, value: number): Jump => {
      frame.runtime.budget.spend(1);
      if (increment) frame.slots[slot] = value;
      if (before && plain(before(frame)) !== true) return 'escape';
      const jump = body(frame);
      if (jump === 'return' || jump === 'escape') return jump;
      return after && plain(after(frame)) === true ? 'escape' : undefined;
    },
  };
}

function loop(statement: Statement & { kind: 'repeat' }, context: Context): Code<Jump> {
  const { range, turn } = compileLoop(statement, context);
  return (frame) => {
    const { first, turns, step } = range(frame);
    let jump: Jump;
    for (let i = 0; i < turns && !jump; i++) jump = turn(frame, first + i * step);
    return jump === 'return' ? jump : undefined;
  };
}
