import type { Declaration } from './dictionary/declarations';
import type { Scope } from './dictionary/scope';

/** Counts of a schema's long form, without what algorithms declare inside. */
export interface SchemaSummary {
  readonly name: string;
  readonly entities: number;
  readonly types: number;
  readonly functions: number;
  readonly rules: number;
}

/** A declaration that one schema takes from another. */
export interface InterfacedItem {
  /** The schema that takes it, and its name there. */
  readonly schema: string;
  readonly name: string;
  readonly kind: Declaration['kind'];
  /** The schema that declares it, and its name there. */
  readonly from: string;
  readonly original: string;
  /** Implicitly interfaced items have no name of their own in the schema: other items need them. */
  readonly how: 'use' | 'reference' | 'implicit';
}

export function summaryOf(name: string, declarations: readonly Pick<Declaration, 'kind'>[]): SchemaSummary {
  const count = (kind: Declaration['kind']) => declarations.filter((each) => each.kind === kind).length;
  return {
    name: name.toUpperCase(),
    entities: count('entity'),
    types: count('type'),
    functions: count('function'),
    rules: count('rule'),
  };
}

export function interfacedItems(scope: Scope, members: readonly Declaration[]): InterfacedItem[] {
  return members.flatMap((member) => {
    if (member.scope === scope) return [];
    const { kind, name: original } = member;
    const item = { schema: scope.schema.name, kind, from: member.scope.schema.name, original };
    const names = [...scope.names].filter(([, each]) => each === member);
    if (names.length === 0) return [{ ...item, name: original, how: 'implicit' }];
    return names.map(([name]): InterfacedItem => ({ ...item, name, how: scope.used.has(name) ? 'use' : 'reference' }));
  });
}
