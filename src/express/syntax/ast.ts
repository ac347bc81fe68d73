/** The syntax tree of ISO 10303-11. Names are in lower case, and `at` is an offset into the source. */
import type { Source } from '../diagnostics';

export interface Name {
  readonly name: string;
  readonly at: number;
}

type Node<Kind extends string, Fields = unknown> = Readonly<{ kind: Kind; at: number } & Fields>;

export type Comparison = '=' | '<>' | '<' | '>' | '<=' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/' | '**' | 'div' | 'mod';
export type Operator = Comparison | Arithmetic | ':=:' | ':<>:' | 'in' | 'like' | 'and' | 'or' | 'xor' | '||';

export type Expression =
  | Node<'integer' | 'real', { value: number }>
  | Node<'string' | 'bits', { value: string }>
  | Node<'true' | 'false' | 'unknown' | '?' | 'self'>
  | Node<'name', { name: string }>
  /** Of a function or an entity constructor. */
  | Node<'call', { name: string; parameters: Expression[] }>
  /** Also `type.item` of an enumeration. */
  | Node<'attribute', { of: Expression; name: string }>
  | Node<'group', { of: Expression; name: string }>
  | Node<'index', { of: Expression; index: Expression; last?: Expression }>
  | Node<'unary', { operator: '+' | '-' | 'not'; operand: Expression }>
  | Node<'binary', { operator: Operator; left: Expression; right: Expression }>
  | Node<'interval', { low: Expression; item: Expression; high: Expression; operators: [Comparison, Comparison] }>
  | Node<'aggregate', { elements: { value: Expression; repeat?: Expression }[] }>
  | Node<'query', { variable: string; source: Expression; condition: Expression }>;

export type ExpressionOf<Kind> = Expression & { kind: Kind };

export interface Increment {
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
  readonly by?: Expression;
}

export type Statement =
  | Node<'assign', { target: Expression; value: Expression }>
  | Node<'call', { name: string; parameters: Expression[] }>
  | Node<'alias', { name: string; target: Expression; body: Statement[] }>
  | Node<'block', { body: Statement[] }>
  | Node<'if', { condition: Expression; body: Statement[]; otherwise: Statement[] }>
  | Node<'case', { selector: Expression; cases: { labels: Expression[]; action: Statement }[]; otherwise?: Statement }>
  | Node<'repeat', { increment?: Increment; while?: Expression; until?: Expression; body: Statement[] }>
  | Node<'return', { value?: Expression }>
  | Node<'escape' | 'skip'>;

export type StatementOf<Kind> = Statement & { kind: Kind };

export type AggregateKind = 'array' | 'list' | 'bag' | 'set' | 'aggregate';

export interface SimpleType {
  readonly kind: 'integer' | 'real' | 'number' | 'boolean' | 'logical' | 'string' | 'binary';
  /** Of a string or binary; for a real, its precision. */
  readonly width?: Expression;
  readonly fixed?: boolean;
}

export interface GenericType {
  readonly kind: 'generic';
  readonly entitiesOnly: boolean;
  readonly label?: string;
}

export interface AggregateOf<Element> {
  readonly kind: AggregateKind;
  readonly element: Element;
  readonly bounds?: readonly [Expression, Expression];
  readonly optional: boolean;
  readonly unique: boolean;
  readonly label?: string;
}

export type Type = SimpleType | GenericType | AggregateOf<Type> | Node<'named', { name: string }>;

export interface ConstructedType {
  readonly kind: 'enumeration' | 'select';
  readonly extensible: boolean;
  readonly entitiesOnly: boolean;
  readonly basedOn?: Name;
  readonly items: Name[];
}

export interface WhereRule {
  /** Its place in the clause, from 1, if it has no label. */
  readonly label: string;
  readonly condition: Expression;
  /** Where its text begins and ends. */
  readonly at: number;
  readonly end: number;
}

/** `name`, or `SELF\group.name`. */
export interface AttributeName extends Name {
  readonly group?: Name;
}

export interface Attribute extends AttributeName {
  readonly kind: 'explicit' | 'derived' | 'inverse';
  readonly renamed?: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly derivation?: Expression;
  readonly inverts?: AttributeName;
}

export type SupertypeExpression =
  Node<'entity', { name: string }> | Node<'oneof' | 'and' | 'andor', { operands: SupertypeExpression[] }>;

export interface Entity extends Name {
  readonly kind: 'entity';
  readonly abstract: boolean;
  readonly constraint?: SupertypeExpression;
  readonly supertypes: Name[];
  readonly attributes: Attribute[];
  readonly unique: { label: string; attributes: AttributeName[] }[];
  readonly where: WhereRule[];
}

export interface TypeDeclaration extends Name {
  readonly kind: 'type';
  readonly underlying: Type | ConstructedType;
  readonly where: WhereRule[];
}

export interface SubtypeConstraint extends Name {
  readonly kind: 'subtype_constraint';
  readonly entity: Name;
  readonly abstract: boolean;
  readonly totalOver: Name[];
  readonly constraint?: SupertypeExpression;
}

export interface Constant extends Name {
  readonly kind: 'constant';
  readonly type: Type;
  readonly value: Expression;
}

export interface Variable extends Name {
  readonly type: Type;
  /** A VAR parameter. */
  readonly byReference?: boolean;
  readonly initial?: Expression;
}

export interface Algorithm extends Name {
  readonly kind: 'function' | 'procedure' | 'rule';
  readonly parameters: Variable[];
  readonly result?: Type;
  /** The entities after a rule's FOR. */
  readonly populations: Name[];
  readonly declarations: Declaration[];
  readonly locals: Variable[];
  readonly body: Statement[];
  readonly where: WhereRule[];
}

/** Holds the name of a declaration that did not parse, so that its users are not reported as well. */
export interface Broken extends Name {
  readonly kind: 'broken';
  /** It is an entity, or may be one. */
  readonly wasEntity: boolean;
}

export type Declaration = Entity | TypeDeclaration | SubtypeConstraint | Constant | Algorithm | Broken;

export interface Interface {
  readonly kind: 'use' | 'reference';
  readonly schema: Name;
  /** Left out, everything is taken. */
  readonly items?: (Name & { readonly as?: string })[];
}

/** From one offset up to another. */
export type Span = readonly [number, number];

export interface Schema extends Name {
  readonly source: Source;
  /** With the remarks before it, and for the last one those after it. */
  readonly span: Span;
  /** Of each of its own declarations. Constants have that of their block. */
  readonly spans: ReadonlyMap<Declaration, Span>;
  /** Where its last declaration begins, if that never ends: more is likely to be lost. */
  readonly cutOffAt?: number;
  readonly version?: string;
  readonly interfaces: Interface[];
  readonly declarations: Declaration[];
}
