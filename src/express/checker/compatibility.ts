/** What is known of types before any value exists (12.11). A misfit is one that no value could overcome. */
import { memoize } from '../../base/memoize';
import { MultiMap } from '../../base/multi-map';
import { ANY, baseOf, isAggregateType } from '../dictionary/declarations';
import type { AggregateType, Attribute, Entity, SelectType, Type } from '../dictionary/declarations';
import type { Scope } from '../dictionary/scope';
import { choicesOf } from '../dictionary/selects';
import type { AggregateKind } from '../syntax/ast';

export const INTEGER: Type = { kind: 'integer' };
export const REAL: Type = { kind: 'real' };
export const NUMBER: Type = { kind: 'number' };
export const LOGICAL: Type = { kind: 'logical' };
export const STRING: Type = { kind: 'string' };
export const BINARY: Type = { kind: 'binary' };
export const ANY_ENTITY: Type = { kind: 'generic', entitiesOnly: true };

export function aggregateOf(element: Type, kind: AggregateKind = 'aggregate'): AggregateType {
  return { kind, element, optional: false, unique: false };
}

export const ANY_AGGREGATE = aggregateOf(ANY);

export type Family = 'number' | 'logical' | 'string' | 'binary' | 'enumeration' | 'entity' | 'aggregate' | 'any';

/** Of a type that is neither defined nor a select. */
function familyOf(type: Type): Family {
  if (isAggregateType(type)) return 'aggregate';
  switch (type.kind) {
    case 'integer':
    case 'real':
      return 'number';
    case 'boolean':
      return 'logical';
    case 'generic':
      return type.entitiesOnly ? 'entity' : 'any';
    case 'type':
    case 'select':
      return 'any';
    default:
      return type.kind;
  }
}

const alternativesIn = memoize((select: SelectType): readonly Type[] => {
  const { entities, types, extensible, incomplete } = choicesOf(select);
  const open = [...extensible.map((each) => (each.entitiesOnly ? ANY_ENTITY : ANY)), ...(incomplete ? [ANY] : [])];
  return [...open, ...entities, ...[...types].map(baseOf)];
});

/** What a value of the type may be, with defined types looked through and selects opened. */
export function alternativesOf(type: Type): readonly Type[] {
  const base = baseOf(type);
  return base.kind === 'select' ? alternativesIn(base) : [base];
}

export function mayBe(type: Type, family: Family): boolean {
  return alternativesOf(type).some((each) => familyOf(each) === family || familyOf(each) === 'any');
}

/** The one type that all of them are, or else any. */
export function commonType(types: readonly Type[]): Type {
  const [first = ANY] = types;
  const base = baseOf(first);
  const isSame = (other: Type) => other === base || ('width' in base && base.kind === other.kind);
  return types.every((each) => isSame(baseOf(each))) ? first : ANY;
}

export function elementOf(type: Type): Type {
  const alternatives = alternativesOf(type);
  if (alternatives.some((each) => familyOf(each) === 'any')) return ANY;
  return commonType(alternatives.filter(isAggregateType).map((each) => each.element));
}

export function describe(type: Type): string {
  if ('name' in type) return type.name;
  if (type.kind === 'generic') return type.entitiesOnly ? 'GENERIC_ENTITY' : 'GENERIC';
  if (!isAggregateType(type) || type.element === ANY) return type.kind.toUpperCase();
  return `${type.kind.toUpperCase()} OF ${describe(type.element)}`;
}

/** Worst first. `unrelated` types are of one family, such as two entities that no instance is both of. */
export const Fit = { incompatible: 0, unrelated: 1, possible: 2 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** A select may hold aggregates of itself, so the comparison of elements has to stop somewhere. */
const MAX_DEPTH = 3;

/** How the entities of the schemas compiled together relate. */
export class TypeCompatibility {
  /** The roots above an entity or any subtype of it. Entities that share one can meet in a complex instance. */
  private readonly roots = new Map<Entity, Set<Entity>>();
  private readonly attributes = new MultiMap<string, Attribute>();
  /** Some declaration did not compile, and might have been the subtype that makes an expression right. */
  readonly hasGaps: boolean;

  constructor(scopes: readonly Scope[]) {
    const declarations = scopes.flatMap((scope) => scope.everyDeclaration());
    this.hasGaps =
      scopes.some((scope) => scope.lacksInterface) ||
      scopes
        .flatMap((scope) => [...scope.names.values()])
        .some((each) => (each.kind === 'broken' ? each.syntax.wasEntity : 'complete' in each && !each.complete));
    for (const entity of declarations) {
      if (entity.kind !== 'entity') continue;
      const roots = entity.lineage.filter((each) => each.lineage.length === 1);
      for (const ancestor of entity.lineage) {
        const known = this.roots.get(ancestor) ?? new Set();
        for (const root of roots) known.add(root);
        this.roots.set(ancestor, known);
      }
      for (const each of entity.attributes) {
        this.attributes.add(each.name, each);
      }
    }
  }

  attributesNamed(name: string): readonly Attribute[] {
    return this.attributes.get(name) ?? [];
  }

  fit(a: Type, b: Type, depth = 0): Fit {
    if (a === b || depth > MAX_DEPTH) return Fit.possible;
    let best: Fit = Fit.incompatible;
    const others = alternativesOf(b);
    for (const one of alternativesOf(a)) {
      for (const other of others) {
        const fit = this.fitOfAlternatives(one, other, depth);
        if (fit === Fit.possible) return fit;
        if (fit > best) best = fit;
      }
    }
    return best;
  }

  private fitOfAlternatives(a: Type, b: Type, depth: number): Fit {
    if (a === b || familyOf(a) === 'any' || familyOf(b) === 'any') return Fit.possible;
    if (familyOf(a) !== familyOf(b)) return Fit.incompatible;
    if (isAggregateType(a) && isAggregateType(b)) return this.fit(a.element, b.element, depth + 1);
    let related = true;
    if (a.kind === 'entity' && b.kind === 'entity')
      related = this.hasGaps || intersects(this.roots.get(a), this.roots.get(b));
    else if (a.kind === 'enumeration' && b.kind === 'enumeration') related = intersects(a.items, b.items);
    return related ? Fit.possible : Fit.unrelated;
  }
}

function intersects<Item>(a: ReadonlySet<Item> | undefined, b: ReadonlySet<Item> | undefined): boolean {
  for (const item of a ?? []) if (b?.has(item)) return true;
  return false;
}
