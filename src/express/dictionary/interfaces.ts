import type { Diagnostics } from '../diagnostics';
import type { Interface } from '../syntax/ast';
import type { Declaration } from './declarations';
import type { Scope } from './scope';

function mayTake(kind: Interface['kind'], declaration: Declaration): boolean {
  if (declaration.kind === 'entity' || declaration.kind === 'type' || declaration.kind === 'broken') return true;
  return kind === 'reference' && declaration.kind !== 'rule' && declaration.kind !== 'subtype_constraint';
}

/**
 * Carries out USE FROM and REFERENCE FROM (clause 11). A schema passes on what it declares or USEs, and schemas may
 * interface each other in a circle, so names are handed on until none is new.
 */
export function linkInterfaces(scopes: ReadonlyMap<string, Scope>, diagnostics: Diagnostics): void {
  const all = [...scopes.values()];
  if (all.every((scope) => scope.schema.interfaces.length === 0)) return;
  const offers = new Map(all.map((scope) => [scope.schema.name, new Map(scope.names)]));
  const count = () => [...offers.values(), ...all.map((scope) => scope.names)].reduce((sum, map) => sum + map.size, 0);

  for (let before = -1; before !== count();) {
    before = count();
    for (const scope of all) {
      for (const { kind, schema, items } of scope.schema.interfaces) {
        const offer = offers.get(schema.name) ?? new Map<string, Declaration>();
        for (const { name, as = name } of items ?? Array.from(offer.keys(), (name) => ({ name, as: name }))) {
          const declaration = offer.get(name);
          if (!declaration || !mayTake(kind, declaration)) continue;
          if (!scope.names.has(as)) scope.names.set(as, declaration);
          if (kind === 'use' && scope.names.get(as) === declaration)
            offers.get(scope.schema.name)?.set(as, declaration);
        }
      }
    }
  }
  for (const scope of all) reportMissing(scope, offers, diagnostics);
}

function reportMissing(scope: Scope, offers: Map<string, Map<string, Declaration>>, diagnostics: Diagnostics): void {
  const complain = diagnostics.errorsIn(scope.schema.source);
  for (const { kind, schema, items } of scope.schema.interfaces) {
    const offer = offers.get(schema.name);
    if (!offer) complain(schema.at, `The schema ${schema.name} is not among those given.`);
    if (!offer && !items) scope.lacksInterface = true;
    for (const { name, at, as = name } of items ?? []) {
      const declaration = offer?.get(name);
      if (declaration && mayTake(kind, declaration)) {
        if (scope.names.get(as) !== declaration) complain(at, `The name ${as} already means something else here.`);
        continue;
      }
      if (offer) complain(at, `The schema ${schema.name} has no ${name} that ${kind.toUpperCase()} FROM can take.`);
      if (scope.names.has(as)) continue;
      scope.names.set(as, { kind: 'broken', name: as, syntax: { kind: 'broken', name: as, at }, scope });
    }
  }
}
