/** Which entities may make up one instance (9.2.4, 9.2.5, 9.7 and annex B). */
import type { Entity, SubtypeExpression } from './declarations';

export interface CombinationFault {
  readonly kind: 'abstract' | 'oneof' | 'and' | 'total-over' | 'unrelated';
  /** The supertype whose constraint is broken. */
  readonly entity: Entity;
  /** A whole sentence. */
  readonly message: string;
}

type Breach = Pick<CombinationFault, 'kind' | 'message'>;

/**
 * Why no instance may be of just these entities; nothing if one may. Their supertypes are implied. The one combination
 * is tested, since a long form has far too many legal ones to list.
 */
export function combinationFaults(entities: Iterable<Entity>): CombinationFault[] {
  const present = new Set([...entities].flatMap((entity) => entity.lineage));
  const supertypes = new Set([...present].flatMap((entity) => entity.lineage.slice(0, -1)));
  const faults: CombinationFault[] = [];
  for (const entity of present) {
    if (entity.abstract && !supertypes.has(entity)) {
      faults.push({ kind: 'abstract', entity, message: `${shown([entity])} is abstract, so it needs a subtype.` });
    }
    for (const { totalOver, expression } of entity.constraints) {
      if (totalOver.length > 0 && !totalOver.some((subtype) => present.has(subtype))) {
        const message = `Every ${shown([entity])} must also be ${shown(totalOver, 'or')}.`;
        faults.push({ kind: 'total-over', entity, message });
      }
      const breach = expression && breachOf(expression, entity, present);
      if (breach) faults.push({ ...breach, entity });
    }
  }
  return [...faults, ...unrelated([...present].filter((entity) => !supertypes.has(entity)))];
}

export function subtypesIn(expression: SubtypeExpression): Entity[] {
  return expression.kind === 'entity' ? [expression] : expression.operands.flatMap(subtypesIn);
}

function shown(entities: readonly Entity[], conjunction = 'and'): string {
  const names = [...new Set(entities)].map((entity) => entity.name.toUpperCase());
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(` ${conjunction} `);
}

/** An entity may stand in several operands, as in `ONEOF (a, b, a AND b)`, so counting the operands met is not enough. */
function breachOf(expression: SubtypeExpression, supertype: Entity, present: Set<Entity>): Breach | undefined {
  if (expression.kind === 'entity') return undefined;
  const operands = expression.operands.map((operand) => ({
    operand,
    met: subtypesIn(operand).filter((subtype) => present.has(subtype)),
    breach: breachOf(operand, supertype, present),
  }));
  const met = operands.flatMap((each) => each.met);
  if (met.length === 0) return undefined;
  if (expression.kind === 'oneof') {
    const candidates = operands.filter((each) => met.every((subtype) => each.met.includes(subtype)));
    if (candidates.length > 0) return (candidates.find((each) => !each.breach) ?? candidates[0]).breach;
    return { kind: 'oneof', message: `${shown(met)} exclude each other as subtypes of ${shown([supertype])}.` };
  }
  if (expression.kind === 'and') {
    const lacking = operands.find((each) => each.met.length === 0 && subtypesIn(each.operand).length > 0);
    if (!lacking) return operands.find((each) => each.breach)?.breach;
    const needed = shown(subtypesIn(lacking.operand), 'or');
    return { kind: 'and', message: `Every ${shown([supertype])} that is ${shown(met)} must also be ${needed}.` };
  }
  // An exclusion holds wherever it is written, but a subtype needs no partner if another operand admits it without.
  const admitted = new Set(operands.flatMap((each) => (each.breach ? [] : each.met)));
  return operands.find((each) => each.breach?.kind === 'oneof' || each.met.some((one) => !admitted.has(one)))?.breach;
}

/** The entities of an instance hang together in one graph of subtypes and supertypes. */
function unrelated(leaves: readonly Entity[]): CombinationFault[] {
  if (leaves.length < 2 || leaves.some((leaf) => !leaf.complete)) return [];
  const joined = new Set([leaves[0]]);
  for (const { lineage } of joined) {
    for (const leaf of leaves) if (leaf.lineage.some((ancestor) => lineage.includes(ancestor))) joined.add(leaf);
  }
  const apart = leaves.find((leaf) => !joined.has(leaf));
  if (!apart) return [];
  return [{ kind: 'unrelated', entity: apart, message: `${shown([leaves[0], apart])} have no supertype in common.` }];
}
