/** The dictionary: declarations with their names resolved. Only the resolver writes to these objects. */
import type * as Syntax from '../syntax/ast';
import type { Scope } from './scope';

/** @internal */
export type AggregateType = Syntax.AggregateOf<Type>;

export interface EnumerationType {
  readonly kind: 'enumeration';
  readonly extensible: boolean;
  /** In order, with those of its base and of its extensions. */
  readonly items: Set<string>;
}

export interface SelectType {
  readonly kind: 'select';
  readonly extensible: boolean;
  readonly entitiesOnly: boolean;
  /** With those of its base and of its extensions. */
  readonly items: Set<Type>;
}

export type Type =
  Syntax.SimpleType | Syntax.GenericType | AggregateType | EnumerationType | SelectType | DefinedType | Entity;

/** Stands in for a type that did not resolve. It admits everything, so one fault causes no others. */
export const ANY: Syntax.GenericType = { kind: 'generic', entitiesOnly: false };

interface Declared<Node extends Syntax.Declaration> {
  readonly kind: Node['kind'];
  readonly name: string;
  readonly syntax: Node;
  /** Where it is declared. */
  readonly scope: Scope;
}

export interface DefinedType extends Declared<Syntax.TypeDeclaration> {
  underlying: Type;
}

export interface SubtypeConstraint {
  readonly totalOver: readonly Entity[];
  readonly expression?: SubtypeExpression;
}

export type SubtypeExpression =
  Entity | { readonly kind: 'oneof' | 'and' | 'andor'; readonly operands: readonly SubtypeExpression[] };

export interface Entity extends Declared<Syntax.Entity> {
  abstract: boolean;
  /** False if a supertype is missing, so that its attributes are not all known. */
  complete: boolean;
  /** Its supertypes and then itself, each once, in the order of their attributes in Part 21 (12.2.5.2). */
  lineage: readonly Entity[];
  /** Those it declares or redeclares itself. */
  readonly attributes: Attribute[];
  readonly constraints: SubtypeConstraint[];
  readonly unique: { readonly label: string; readonly attributes: readonly Attribute[] }[];
}

export interface Attribute {
  readonly kind: Syntax.Attribute['kind'];
  readonly name: string;
  readonly syntax: Syntax.Attribute;
  readonly owner: Entity;
  readonly type: Type;
  /** The first declaration, if this is a redeclaration. */
  readonly original?: Attribute;
  /** Of an inverse attribute: the first declaration of the attribute that points here. */
  inverts?: Attribute;
}

export interface Constant extends Declared<Syntax.Constant> {
  type: Type;
}

export interface Variable {
  readonly syntax: Syntax.Variable;
  readonly type: Type;
}

/** A function, a procedure or a global rule. */
export interface Algorithm extends Declared<Syntax.Algorithm> {
  /** What it declares inside. */
  readonly inner: Scope;
  parameters: readonly Variable[];
  locals: readonly Variable[];
  result: Type;
}

/** @internal */
export type Declaration =
  Entity | DefinedType | Constant | Algorithm | Declared<Syntax.SubtypeConstraint> | Declared<Syntax.Broken>;

/** An attribute keeps its identity through redeclarations: this is it. */
export function originalOf(attribute: Attribute): Attribute {
  return attribute.original ?? attribute;
}

/** The attribute of this name as the entity sees it: its own, or else the nearest inherited one. */
export function findAttribute({ lineage }: Entity, name: string): Attribute | undefined {
  for (let i = lineage.length - 1; i >= 0; i--) {
    for (const attribute of lineage[i].attributes) if (attribute.name === name) return attribute;
  }
  return undefined;
}

/** What is left when defined types are looked through. */
export function baseOf(type: Type): Exclude<Type, DefinedType> {
  while (type.kind === 'type') type = type.underlying;
  return type;
}

export function isAggregateType(type: Type): type is AggregateType {
  return 'element' in type;
}

/** The type itself, and each defined type that it is declared to be. */
export function definedChain(type: Type): DefinedType[] {
  const chain = [];
  for (; type.kind === 'type'; type = type.underlying) chain.push(type);
  return chain;
}
