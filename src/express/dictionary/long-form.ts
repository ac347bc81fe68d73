/** What a short form consists of once its interfaces are resolved (11.4). */
import { memoize } from '../../base/memoize';
import { referencesIn } from '../syntax/references';
import { baseOf } from './declarations';
import type { Declaration, DefinedType } from './declarations';
import type { Scope } from './scope';
import { choicesOf } from './selects';

/** A schema's scope, and then those of the schemas that it interfaces, directly or not. */
export function reachableFrom(start: Scope, scopes: ReadonlyMap<string, Scope>): Scope[] {
  const reached = new Set([start]);
  for (const scope of reached) {
    for (const { schema } of scope.schema.interfaces) reached.add(scopes.get(schema.name) ?? start);
  }
  return [...reached];
}

/** What comes along implicitly with a declaration: not the subtypes of an entity, nor the items of a select. */
const needsOf = memoize((declaration: Declaration): Declaration[] => {
  const { scope, syntax } = declaration;
  const needs: Declaration[] = referencesIn(syntax).flatMap(({ kind, name }) => {
    const found = scope.find(name);
    // Any other bare name is a variable or an attribute, which often has the name of an entity.
    return found && (kind !== 'name' || found.kind === 'constant' || found.kind === 'function') ? found : [];
  });
  if (declaration.kind === 'entity') needs.push(...declaration.lineage);
  const basedOn = syntax.kind === 'type' && 'basedOn' in syntax.underlying && syntax.underlying.basedOn;
  const base = basedOn && scope.find(basedOn.name);
  if (base) needs.push(base);
  return needs;
});

/** The entities that a rule or a subtype constraint applies to. It comes along once all of them are there. */
function subjectsOf({ syntax, scope }: Declaration): (Declaration | undefined)[] {
  const names =
    syntax.kind === 'rule' ? syntax.populations : syntax.kind === 'subtype_constraint' ? [syntax.entity] : [];
  return names.map(({ name }) => scope.find(name));
}

/** Its own declarations, those it interfaces, and those these depend on. The scopes are those of `reachableFrom`. */
export function longFormOf([scope, ...others]: readonly Scope[]): Set<Declaration> {
  const members = new Set(scope.names.values());
  if (others.length === 0) return members;
  const constraints = others.flatMap(({ own }) => own.filter((each) => subjectsOf(each).length > 0));
  for (let before = 0; before !== members.size;) {
    for (const member of members) for (const needed of needsOf(member)) members.add(needed);
    before = members.size;
    for (const each of constraints) {
      if (subjectsOf(each).every((subject) => subject && members.has(subject))) members.add(each);
    }
    for (const member of members)
      for (const nested of nestedSelects(member)) if (!isEmpty(nested, members)) members.add(nested);
  }
  return members;
}

/** The interfaced selects that can have no value, since none of their items came along. */
export function emptySelects(scope: Scope, members: ReadonlySet<Declaration>): DefinedType[] {
  return [...members]
    .filter((each) => each.kind === 'type')
    .filter((each) => each.scope !== scope && isEmpty(each, members));
}

function isEmpty(type: DefinedType, members: ReadonlySet<Declaration>): boolean {
  const base = baseOf(type);
  if (base.kind !== 'select') return false;
  const { entities, types, extensible, incomplete } = choicesOf(base);
  return !incomplete && extensible.length === 0 && ![...entities, ...types].some((item) => members.has(item));
}

/** A select among the items of another stays as long as it leads to something that is there. */
function nestedSelects(declaration: Declaration): DefinedType[] {
  if (declaration.kind !== 'type' || declaration.underlying.kind !== 'select') return [];
  return [...declaration.underlying.items]
    .filter((item) => item.kind === 'type')
    .filter((item) => baseOf(item).kind === 'select');
}
