/**
 * A function that has the structure of one in `walk-patterns.exp` is run as a graph search with the same result.
 * STEP's `using_items`, `using_representations` and `item_in_context` have.
 */
import { memoize } from '../../../base/memoize';
import type { Algorithm, Declaration } from '../../dictionary/declarations';
import type * as Syntax from '../../syntax/ast';
import { parseSchemas } from '../../syntax/parser';
import { compileCoercion } from '../coercion';
import { Context } from '../context';
import { Aggregate, EMPTY_SET, keyOf, plain } from '../datum';
import type { Datum } from '../datum';
import { compileExpression } from '../expressions';
import { Frame } from '../runtime';
import type { Code, Runtime } from '../runtime';
import { ReachableMarks, reachable } from './graph';
import type { Elements } from './graph';
import { Match } from './syntax-match';
import text from './walk-patterns.exp?raw';

let patterns: Syntax.Declaration[] | undefined;

/** The pattern's holes as functions; nothing if the declaration does not have its structure. */
function recognise(name: string, algorithm: Declaration | undefined) {
  patterns ??= parseSchemas({ name: 'walk-patterns.exp', text }, () => undefined)[0].declarations;
  const pattern = patterns.find((each) => each.name === name);
  if (pattern?.kind !== 'function' || algorithm?.kind !== 'function' || algorithm.scope.algorithm) return undefined;
  const match = Match.of(pattern, algorithm);
  if (!match) return undefined;
  const context = Context.inside(algorithm);
  const holes = [...match.holes].map(([hole, { expression, slot }]): [string, Elements] => {
    const code = compileExpression(expression, context);
    const elements: Elements = (value, runtime) => {
      const frame = new Frame(runtime, null);
      frame.slots[slot] = value;
      runtime.budget.descend();
      const result = plain(code(frame));
      runtime.budget.ascend();
      return result instanceof Aggregate ? result : EMPTY_SET;
    };
    return [hole, elements];
  });
  return { match, holes: Object.fromEntries(holes) };
}

function reachableMarks(marks: Elements, next: Elements): (node: Datum, runtime: Runtime) => Aggregate {
  const create = (runtime: Runtime) => new ReachableMarks(marks, next, runtime);
  return (node, runtime) => runtime.kept(create, create).from(node);
}

/** A function of a node and a goal that is TRUE just if `found(node)` and `wanted(goal)` share an element. */
export interface Search {
  found(node: Datum, runtime: Runtime): Aggregate;
  readonly wanted: Elements;
}

export const searchOf = memoize((declaration: Declaration): Search | undefined => {
  const holes = recognise('search', declaration)?.holes;
  return holes && { found: reachableMarks(holes.any_marks, holes.any_next), wanted: holes.any_wanted };
});

function walk(algorithm: Algorithm): Code | undefined {
  const reach = recognise('reach', algorithm);
  if (reach) {
    return ({ slots: [node, second], runtime }) => {
      const barred = plain(second);
      if (!(barred instanceof Aggregate)) return EMPTY_SET;
      return new Aggregate('set', reachable(node, reach.holes.any_next, new Set(barred.items.map(keyOf)), runtime));
    };
  }
  const gather = recognise('gather', algorithm);
  const inner = gather && recognise('reach', gather.match.callee('reach'));
  if (inner) {
    const from = reachableMarks(gather.holes.any_marks, inner.holes.any_next);
    return ({ slots, runtime }) => from(slots[0], runtime);
  }
  const search = searchOf(algorithm);
  if (!search) return undefined;
  return ({ slots: [node, goal], runtime }) => {
    const found = search.found(node, runtime);
    const wanted = search.wanted(goal, runtime);
    return found.items.some((mark) => wanted.has(keyOf(mark)));
  };
}

/** In place of the function's body. */
export function compileWalk(algorithm: Algorithm): Code<void> | undefined {
  const code = walk(algorithm);
  if (!code) return undefined;
  const toResult = compileCoercion(algorithm.result, Context.inside(algorithm));
  return (frame) => void (frame.result = toResult(code(frame), frame));
}
