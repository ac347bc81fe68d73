/** Compares an algorithm with a pattern by structure: the names of its variables and functions do not matter. */
import type { Algorithm, Declaration } from '../../dictionary/declarations';
import type * as Syntax from '../../syntax/ast';
import type { Expression, Statement } from '../../syntax/ast';
import { BUILT_IN_FUNCTIONS } from '../operations/built-ins';

type Tree = Readonly<Record<string, unknown>>;

const isTree = (node: unknown): node is Tree => typeof node === 'object' && node !== null;

/** The names that an expression reads and does not bind itself. */
export function freeNames(node: unknown): string[] {
  if (!isTree(node)) return [];
  if (node.kind === 'name') return [String(node.name)];
  if (node.kind === 'self') return ['self'];
  if (node.kind !== 'query') return Object.values(node).flatMap(freeNames);
  return [...freeNames(node.source), ...freeNames(node.condition).filter((name) => name !== node.variable)];
}

/** Equal for two expressions just if they are the same but for `hole`, which stands in each for its subject. */
function spelling(expression: unknown, hole?: unknown): string {
  const text = (node: unknown) => JSON.stringify(node, (key, value: unknown) => (key === 'at' ? undefined : value));
  return hole === undefined ? text(expression) : text(expression).replaceAll(text(hole), '_');
}

const isInteger = (expression: Expression | undefined, value: number) =>
  expression?.kind === 'integer' && expression.value === value;

/** `IF SIZEOF(x) > 0` around a loop from 1 to HIINDEX(x) changes nothing, and neither does `BY 1`. */
function simplified(statement: Statement): Statement {
  if (statement.kind === 'repeat' && statement.increment && isInteger(statement.increment.by, 1)) {
    return { ...statement, increment: { ...statement.increment, by: undefined } };
  }
  if (statement.kind !== 'if' || statement.otherwise.length > 0 || statement.body.length !== 1) return statement;
  const { condition } = statement;
  const [loop] = statement.body;
  if (loop.kind !== 'repeat' || condition.kind !== 'binary' || condition.operator !== '>') return statement;
  const { left, right } = condition;
  const isIdle =
    left.kind === 'call' &&
    left.name === 'sizeof' &&
    isInteger(right, 0) &&
    isInteger(loop.increment?.from, 1) &&
    isInteger(loop.increment?.by ?? loop.increment?.from, 1) &&
    spelling(loop.increment?.to) === spelling({ ...left, name: 'hiindex' });
  return isIdle ? simplified(loop) : statement;
}

/** An expression of the algorithm that depends on one of its parameters only. */
export interface Hole {
  readonly expression: Expression;
  readonly slot: number;
}

/** In a pattern, `any_name(x)` stands for any expression in x, the same wherever it occurs. */
export class Match {
  readonly holes = new Map<string, Hole>();
  /** From the pattern's names to the algorithm's. */
  private readonly names = new Map<string, string>();
  private readonly spellings = new Map<string, string>();

  private constructor(private readonly algorithm: Algorithm) {}

  static of(pattern: Syntax.Algorithm, algorithm: Algorithm): Match | undefined {
    const { syntax } = algorithm;
    if (syntax.declarations.length > 0 || syntax.locals.some((local) => local.initial)) return undefined;
    if (syntax.parameters.length !== pattern.parameters.length) return undefined;
    const match = new Match(algorithm);
    const isSame =
      match.sameName(pattern.name, syntax.name) &&
      pattern.parameters.every(({ name }, i) => match.sameName(name, syntax.parameters[i].name)) &&
      match.same(pattern.body, syntax.body) &&
      pattern.result?.kind === syntax.result?.kind &&
      [...pattern.parameters, ...pattern.locals].every((variable) => match.sameDeclaration(variable));
    return isSame ? match : undefined;
  }

  /** What the algorithm calls where the pattern calls `name`. */
  callee(name: string): Declaration | undefined {
    return this.algorithm.scope.find(this.names.get(name) ?? '');
  }

  /** The kind of an aggregate decides whether it drops repeats. */
  private sameDeclaration({ name, type }: Syntax.Variable): boolean {
    const { parameters, locals } = this.algorithm.syntax;
    const actual = [...parameters, ...locals].find((each) => each.name === this.names.get(name));
    return actual !== undefined && ('element' in type ? actual.type.kind === type.kind : !('element' in actual.type));
  }

  private sameName(pattern: string, actual: string): boolean {
    if (BUILT_IN_FUNCTIONS.has(pattern) || BUILT_IN_FUNCTIONS.has(actual)) return pattern === actual;
    if (!this.names.has(pattern) && ![...this.names.values()].includes(actual)) this.names.set(pattern, actual);
    return this.names.get(pattern) === actual;
  }

  private same(pattern: unknown, node: unknown): boolean {
    if (!isTree(pattern) || !isTree(node)) return pattern === node;
    if (pattern.kind === 'call' && String(pattern.name).startsWith('any_')) {
      return this.fills(pattern as Expression & { kind: 'call' }, node as Expression);
    }
    const actual: Tree = node.kind === 'if' || node.kind === 'repeat' ? simplified(node as Statement) : node;
    return [...new Set(['kind', ...Object.keys(pattern), ...Object.keys(actual)])].every((key) => {
      const isName = key === 'variable' || (key === 'name' && (pattern.kind === 'name' || pattern.kind === 'call'));
      return (
        key === 'at' ||
        (isName ? this.sameName(String(pattern[key]), String(actual[key])) : this.same(pattern[key], actual[key]))
      );
    });
  }

  private fills({ name, parameters: [subject] }: Expression & { kind: 'call' }, expression: Expression): boolean {
    const actualSubject: unknown = JSON.parse(JSON.stringify(subject), (key, value: unknown) =>
      key === 'name' ? this.names.get(String(value)) : value,
    );
    const text = spelling(expression, actualSubject);
    if (this.holes.has(name)) return this.spellings.get(name) === text;
    const [parameter] = freeNames(actualSubject);
    const slot = this.algorithm.parameters.findIndex(({ syntax }) => syntax.name === parameter);
    this.holes.set(name, { expression, slot });
    this.spellings.set(name, text);
    return slot >= 0 && freeNames(expression).every((each) => each === parameter);
  }
}
