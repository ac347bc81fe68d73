/** Relational operators (12.2). */
import { Binary } from '../../../part21/value';
import { baseOf } from '../../dictionary/declarations';
import { Aggregate, EntityValue, Item, UNKNOWN, keyOf, plain } from '../datum';
import type { Datum, Logical, Plain } from '../datum';
import type { Runtime } from '../runtime';
import { isSubset } from './aggregates';
import { and, every } from './logic';

type Equality = (a: Datum, b: Datum) => Logical;

function equalAggregates(a: Aggregate, b: Aggregate, equal: Equality, { budget }: Runtime): Logical {
  if (a.items.length !== b.items.length) return false;
  if (a.kind === 'array' && b.kind === 'array' && a.firstIndex !== b.firstIndex) return false;
  budget.spend(a.items.length);
  if (a.ordered && b.ordered) return every(a.items.keys(), (i) => equal(a.items[i], b.items[i]));
  if (a.items.includes(null) || b.items.includes(null)) return UNKNOWN;
  const unmatched = [...b.items];
  return every(a.items, (item) => {
    let doubt = false;
    const match = unmatched.findIndex((other) => {
      budget.spend(1);
      const result = equal(item, other);
      doubt ||= result === UNKNOWN;
      return result === true;
    });
    if (match >= 0) unmatched.splice(match, 1);
    return match >= 0 || (doubt && UNKNOWN);
  });
}

/** `:=:` */
export function instanceEqual(left: Datum, right: Datum, runtime: Runtime): Logical {
  const a = plain(left);
  const b = plain(right);
  if (a === null || b === null) return UNKNOWN;
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (a instanceof EntityValue) return b instanceof EntityValue && a.isSame(b);
  if (a instanceof Aggregate && b instanceof Aggregate) {
    return equalAggregates(a, b, (x, y) => instanceEqual(x, y, runtime), runtime);
  }
  return keyOf(a) === keyOf(b);
}

/** `=`. `assumed` holds the pairs of instances being compared, which ends the walk round a cycle. */
export function valueEqual(left: Datum, right: Datum, runtime: Runtime, assumed?: Set<string>): Logical {
  const a = plain(left);
  const b = plain(right);
  if (a instanceof EntityValue && b instanceof EntityValue) return equalEntities(a, b, runtime, assumed ?? new Set());
  if (a instanceof Aggregate && b instanceof Aggregate) {
    return equalAggregates(a, b, (x, y) => valueEqual(x, y, runtime, assumed), runtime);
  }
  return instanceEqual(a, b, runtime);
}

function equalEntities(a: EntityValue, b: EntityValue, runtime: Runtime, assumed: Set<string>): Logical {
  const pair = `${a.id} ${b.id}`;
  if (a.isSame(b) || assumed.has(pair)) return true;
  const { instances, budget } = runtime;
  instances.requireCovered(a);
  instances.requireCovered(b);
  const { entities, members } = b.layout;
  if (a.layout.entities.size !== entities.size || ![...a.layout.entities].every((each) => entities.has(each))) {
    return false;
  }
  let result: Logical = true;
  assumed.add(pair);
  budget.descend();
  for (const [attribute, member] of a.layout.members) {
    const other = members.get(attribute);
    if (!other || member.effective.kind !== 'explicit' || result === false) continue;
    result = and(result, valueEqual(instances.read(a, member), instances.read(b, other), runtime, assumed));
  }
  budget.ascend();
  assumed.delete(pair);
  return result;
}

/** `IN` */
export function isMember(left: Datum, right: Datum, runtime: Runtime): Logical {
  const item = plain(left);
  const aggregate = plain(right);
  if (item === null || !(aggregate instanceof Aggregate)) return UNKNOWN;
  if (item instanceof Aggregate) return aggregate.items.some((each) => instanceEqual(item, each, runtime) === true);
  return aggregate.has(keyOf(item)) || (aggregate.has(null) && UNKNOWN);
}

const LOGICALS: readonly Plain[] = [false, UNKNOWN, true];

/** Negative if `a` comes first; NaN if the two have no order. */
function order(a: Plain, b: Plain): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  if (a instanceof Binary && b instanceof Binary) return order(a.bits, b.bits);
  if (LOGICALS.includes(a) && LOGICALS.includes(b)) return LOGICALS.indexOf(a) - LOGICALS.indexOf(b);
  if (!(a instanceof Item && b instanceof Item)) return NaN;
  // A bare item may have been taken for that of another enumeration with the same word.
  for (const type of [a.type, b.type]) {
    const base = type && baseOf(type);
    if (base?.kind !== 'enumeration' || !base.items.has(a.name) || !base.items.has(b.name)) continue;
    const names = [...base.items];
    return names.indexOf(a.name) - names.indexOf(b.name);
  }
  return NaN;
}

/** `<` */
export function isLess(left: Datum, right: Datum): Logical {
  const difference = order(plain(left), plain(right));
  return Number.isNaN(difference) ? UNKNOWN : difference < 0;
}

/** `<=`, which for aggregates asks for a subset. */
export function isAtMost(left: Datum, right: Datum, { budget }: Runtime): Logical {
  const a = plain(left);
  const b = plain(right);
  if (a instanceof Aggregate && b instanceof Aggregate) return isSubset(a, b, budget);
  const difference = order(a, b);
  return Number.isNaN(difference) ? UNKNOWN : difference <= 0;
}
