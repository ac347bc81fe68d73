import type { Diagnostics } from '../diagnostics';
import type { Interface } from '../syntax/ast';
import { referencesIn } from '../syntax/references';
import type { Declaration } from './declarations';
import { reachableFrom } from './long-form';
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
          // A function that USE FROM asks for by name can only be meant as a reference.
          if (!declaration || !mayTake(items ? 'reference' : kind, declaration)) continue;
          if (!scope.names.has(as)) scope.names.set(as, declaration);
          if (kind !== 'use' || !mayTake(kind, declaration) || scope.names.get(as) !== declaration) continue;
          offers.get(scope.schema.name)?.set(as, declaration);
          scope.used.add(as);
        }
      }
    }
  }
  for (const scope of all) reportMissing(scope, offers, diagnostics);
  for (const scope of all) adoptCalled(scope, scopes, diagnostics);
}

/** Published short forms call what they forgot to interface. If one schema within reach declares it, that is meant. */
function adoptCalled(scope: Scope, scopes: ReadonlyMap<string, Scope>, diagnostics: Diagnostics): void {
  const [, ...others] = reachableFrom(scope, scopes);
  if (others.length === 0) return;
  const declared = new Set(scope.everyDeclaration().map(({ name }) => name));
  for (const { kind, name, at } of scope.own.flatMap(({ syntax }) => referencesIn(syntax))) {
    if (kind !== 'call' || scope.names.has(name) || declared.has(name)) continue;
    const [found, rival] = others.flatMap((other) => {
      const each = other.names.get(name);
      return each?.scope === other ? each : [];
    });
    if (rival || (found?.kind !== 'function' && found?.kind !== 'entity')) continue;
    scope.names.set(name, found);
    const message = `${name} is not interfaced. The one in ${found.scope.schema.name} is taken.`;
    diagnostics.add('warning', scope.schema.source, at, message);
  }
}

function reportMissing(scope: Scope, offers: Map<string, Map<string, Declaration>>, diagnostics: Diagnostics): void {
  const complain = diagnostics.errorsIn(scope.schema.source);
  for (const { kind, schema, items } of scope.schema.interfaces) {
    const offer = offers.get(schema.name);
    if (!offer) complain(schema.at, `The schema ${schema.name} is not among those given.`);
    if (!offer && !items) scope.lacksInterface = true;
    for (const { name, at, as = name } of items ?? []) {
      const declaration = offer?.get(name);
      if (declaration && mayTake('reference', declaration)) {
        if (scope.names.get(as) !== declaration) complain(at, `The name ${as} already means something else here.`);
        else if (!mayTake(kind, declaration)) {
          const message = `USE FROM is for entities and types. The ${declaration.kind} ${name} is taken as by REFERENCE FROM.`;
          diagnostics.add('warning', scope.schema.source, at, message);
        }
        continue;
      }
      if (offer) complain(at, `The schema ${schema.name} has no ${name} that ${kind.toUpperCase()} FROM can take.`);
      if (scope.names.has(as)) continue;
      scope.names.set(as, {
        kind: 'broken',
        name: as,
        syntax: { kind: 'broken', wasEntity: true, name: as, at },
        scope,
      });
    }
  }
}
