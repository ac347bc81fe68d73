/**
 * `QUERY(y <* many | x :=: y.owner)`, asked for every x, is a join. An index over `many` gives the few elements for which
 * the condition can be TRUE, and the condition then decides as ever.
 */
import { MultiMap } from '../../../base/multi-map';
import type { Expression, ExpressionOf } from '../../syntax/ast';
import type { Context } from '../context';
import { Aggregate, EntityValue, keyOf, plain } from '../datum';
import type { Datum, Key } from '../datum';
import { compileExpression } from '../expressions';
import { NotEvaluable } from '../runtime';
import type { Code, Frame } from '../runtime';
import { freeNames } from './syntax-match';
import { searchOf } from './walks';

/** Fewer elements are sooner scanned. */
const MIN_INDEXED = 8;

/** The condition is TRUE only if the two share a value. */
interface Join {
  /** Depends on the query's variable alone. */
  readonly offered: Code<readonly Datum[]>;
  /** Does not depend on it. Nothing if keys cannot tell what equals the value. */
  readonly sought: Code<readonly Datum[] | undefined>;
}

function conjuncts(expression: Expression): Expression[] {
  const isAnd = expression.kind === 'binary' && expression.operator === 'and';
  return isAnd ? [...conjuncts(expression.left), ...conjuncts(expression.right)] : [expression];
}

function joinOf(condition: Expression, variable: string, context: Context): Join | undefined {
  const isOwn = (side: Expression) => new Set(freeNames(side)).size === 1 && freeNames(side)[0] === variable;
  const isOuter = (side: Expression) => !freeNames(side).includes(variable);
  const isCall = condition.kind === 'call';
  if (!isCall && !(condition.kind === 'binary' && [':=:', '=', 'in'].includes(condition.operator))) return undefined;
  const sides = isCall ? condition.parameters : [condition.left, condition.right];
  if (sides.length !== 2) return undefined;
  if (!isCall && condition.operator !== 'in' && isOwn(sides[0])) sides.reverse();
  if (!isOuter(sides[0]) || !isOwn(sides[1])) return undefined;
  const callee = isCall ? context.scope.find(condition.name) : undefined;
  const search = callee && searchOf(callee);
  // With a constant, as in `'TYPE' IN TYPEOF(y)`, nothing is joined.
  if (isCall ? !search : freeNames(sides[0]).length === 0) return undefined;
  const [outer, own] = sides.map((side) => compileExpression(side, context));
  if (search) {
    return {
      offered: (frame) => search.wanted(own(frame), frame.runtime).items,
      sought: (frame) => search.found(outer(frame), frame.runtime).items,
    };
  }
  const operator = isCall ? undefined : condition.operator;
  return {
    offered(frame) {
      const value = plain(own(frame));
      return operator === 'in' && value instanceof Aggregate ? value.items : [value];
    },
    sought(frame) {
      const value = plain(outer(frame));
      return value instanceof Aggregate || (operator === '=' && value instanceof EntityValue) ? undefined : [value];
    },
  };
}

interface Index {
  readonly places: Map<Key, number[]>;
  /** Elements whose values cannot be read. Only the condition can tell whether it gets that far. */
  readonly faulty: number[];
}

function indexOf({ items }: Aggregate, { offered }: Join, slot: number, frame: Frame): Index {
  const places = new MultiMap<Key, number>();
  const faulty = [];
  const { budget } = frame.runtime;
  for (let place = 0; place < items.length; place++) {
    frame.slots[slot] = items[place];
    const values = budget.tolerating(() => offered(frame));
    if (values instanceof NotEvaluable) {
      faulty.push(place);
      continue;
    }
    budget.spend(1 + values.length);
    for (const key of values.map(keyOf)) places.add(key, place);
  }
  return { places, faulty };
}

/** The elements of the source that are worth testing, in their order. */
export type Candidates = (source: Aggregate, frame: Frame) => readonly Datum[];

/** `context` is the condition's, in which the variable has `slot`. */
export function compileCandidates(query: ExpressionOf<'query'>, context: Context, slot: number): Candidates {
  let join: Join | undefined;
  for (const each of conjuncts(query.condition)) join ??= joinOf(each, query.variable, context);
  if (!join) return (source) => source.items;
  const found = join;
  const create = () => new WeakMap<Aggregate, Index | 'seen'>();
  return (source, frame) => {
    const { items } = source;
    if (items.length < MIN_INDEXED || source.kind === 'array') return items;
    const indexes = frame.runtime.kept(found, create);
    const before = indexes.get(source);
    // An index pays only for a source that comes again.
    const index = before === 'seen' ? indexOf(source, found, slot, frame) : (before ?? 'seen');
    if (index !== before) indexes.set(source, index);
    if (index === 'seen') return items;
    const sought = frame.runtime.budget.tolerating(() => found.sought(frame));
    if (!sought || sought instanceof NotEvaluable) return items;
    const places = new Set(sought.flatMap((value) => index.places.get(keyOf(value)) ?? []).concat(index.faulty));
    return [...places].sort((a, b) => a - b).map((place) => items[place]);
  };
}
