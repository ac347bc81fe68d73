import type { Declaration, Name } from './ast';

export interface Reference extends Name {
  /** `named` is a type, `group` a qualifier, and `name` a value, which may also be a variable or an attribute. */
  readonly kind: 'named' | 'group' | 'call' | 'name';
}

const KINDS = new Set(['named', 'group', 'call', 'name']);

/** The names that a declaration's types and expressions use. The items of a select and named subtypes are not among them. */
export function referencesIn(declaration: Declaration): Reference[] {
  const references: Reference[] = [];
  const nodes: object[] = [declaration];
  for (const node of nodes) {
    if ('kind' in node && KINDS.has(String(node.kind))) references.push(node as Reference);
    for (const child of Object.values(node)) if (child && typeof child === 'object') nodes.push(child);
  }
  return references;
}
