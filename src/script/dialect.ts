/** What a script adds to the expressions that cannot pause: its models, `#12`, and the functions of queries. */
import { compileCall } from '../express/evaluator/calls';
import { compileCoercion } from '../express/evaluator/coercion';
import type { Context, Dialect } from '../express/evaluator/context';
import { Aggregate, EntityValue, UNKNOWN, plain } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';
import { compileExpression, constant } from '../express/evaluator/expressions';
import { BUILT_IN_FUNCTIONS } from '../express/evaluator/operations/built-ins';
import { readAttribute } from '../express/evaluator/references';
import { Frame } from '../express/evaluator/runtime';
import type { Code } from '../express/evaluator/runtime';
import type { Expression, ExpressionOf } from '../express/syntax/ast';
import { ADDED_FUNCTIONS } from '../query/functions';
import { Vocabulary, suggestion } from '../query/vocabulary';
import { BUILT_INS, CONSTANTS } from './built-ins';
import { Stop } from './errors';
import { Persistent } from './live-model';
import type { Machine } from './machine';
import { unqualified } from './scope';
import type { ScriptScope } from './scope';

const BRACKETS =
  'This joins a value that is no condition. AND and OR bind tighter than comparisons: (a > 1) AND (b < 2).';

/** Of those that a function is given, the first instance tells which model it is about. */
function homeOf(values: readonly Datum[]) {
  const firsts = values.map(plain).map((value) => (value instanceof Aggregate ? value.at(0) : value));
  return firsts.find((value) => value instanceof Persistent)?.home;
}

export class ScriptDialect {
  readonly compile: Dialect = (expression, context) => this.special(expression, context);
  private readonly vocabularies: Vocabulary[];

  constructor(
    private readonly machine: Machine,
    private readonly scope: ScriptScope,
  ) {
    this.vocabularies = scope.schemas.map((schema) => Vocabulary.of(schema));
  }

  requireAttribute({ of, name, at }: ExpressionOf<'attribute'>, context: Context): void {
    if (this.vocabularies.some(({ attributeNames }) => attributeNames.has(name))) return;
    const type = context.declaredType(of);
    const likely = this.vocabularies.flatMap((each) =>
      type.kind === 'entity' ? each.attributesOf([type]).map((attribute) => attribute.name) : [...each.attributeNames],
    );
    throw this.machine.error(at, `There is no attribute ${name}.${suggestion(name, likely)}`);
  }

  /** For a name that may be a misspelt or unknown entity. */
  lacksEntity(name: string): string {
    const [model] = name.split('::');
    if (model !== name && !this.scope.models.has(model)) return `No model is declared as ${model}.`;
    const names = this.vocabularies.flatMap(({ entities }) => entities.map((entity) => entity.name));
    const isCore = this.scope.schemas.some(({ standIn }) => standIn);
    const hint = isCore ? ' The core schema is in use; an official one knows more names.' : '';
    return `There is no type or entity ${name}.${suggestion(unqualified(name), names)}${hint}`;
  }

  private special(expression: Expression, context: Context): Code | undefined {
    switch (expression.kind) {
      case 'name':
        return context.binding(expression.name) ? undefined : this.name(expression, context);
      case 'attribute': {
        const { of, name } = expression;
        if (of.kind === 'name' && !context.binding(of.name) && context.scope.find(of.name)?.kind === 'type') return;
        this.requireAttribute(expression, context);
        return readAttribute(compileExpression(of, context), name, context.attributeOf(of, name));
      }
      case 'call':
        return this.call(expression, context);
      case 'binary':
        return this.binary(expression, context);
      default:
        return undefined;
    }
  }

  private name({ name, at }: ExpressionOf<'name'>, context: Context): Code | undefined {
    const { source } = this.machine;
    if (name.startsWith('#')) {
      const id = Number(name.slice(1));
      return () => {
        if (!source.model.typeOf(id)) throw new Stop(`There is no instance #${id}.`);
        return source.instances.get(id);
      };
    }
    const found = context.scope.find(name);
    const home = this.scope.modelWith(name);
    if (found?.kind === 'entity' && home && !context.scope.findEnumeration(name))
      return () => home.instances.population(found);
    if (!found && name.includes('::')) throw this.machine.error(at, this.lacksEntity(name));
    const known = found ? undefined : CONSTANTS.get(name);
    return known === undefined ? undefined : constant(known);
  }

  private binary({ operator, left, right, at }: ExpressionOf<'binary'>, context: Context): Code | undefined {
    const isLiteral = ({ kind }: Expression) => ['integer', 'real', 'string'].includes(kind);
    if (['and', 'or', 'xor'].includes(operator) && [left, right].some(isLiteral))
      throw this.machine.error(at, BRACKETS);
    const name = operator === 'in' && right.kind === 'name' && !context.binding(right.name) ? right.name : '';
    const entity = context.scope.find(name);
    if (entity?.kind !== 'entity') return undefined;
    const subject = compileExpression(left, context);
    return (frame) => {
      const value = subject(frame);
      if (!(value instanceof EntityValue)) return value === null && UNKNOWN;
      if (value.layout.entities.has(entity)) return true;
      frame.runtime.instances.requireCovered(value);
      return false;
    };
  }

  private call(call: ExpressionOf<'call'>, context: Context): Code | undefined {
    const { name, at, parameters } = call;
    const { machine } = this;
    const found = context.scope.find(name);
    const isOwn = found?.scope.schema === this.scope.schema;
    if (found?.kind === 'procedure') throw machine.error(at, `${name} is a procedure, and has no value.`);
    if ((isOwn && found.kind === 'function') || (!found && BUILT_INS.has(name)))
      throw machine.error(at, `${name} cannot be called in an ALIAS, a bound or an inner constant.`);
    if (found?.kind === 'entity') return undefined;
    // `length_measure(2.5)`, as a file writes a choice from a select.
    if (found?.kind === 'type' && parameters.length === 1 && !ADDED_FUNCTIONS.has(name)) {
      const [code, coerce] = [compileExpression(parameters[0], context), compileCoercion(found, context)];
      return (frame) => coerce(plain(code(frame)), frame);
    }
    if (found?.kind !== 'function' && ADDED_FUNCTIONS.has(name)) return this.addedCall(call, context);
    if (found?.kind !== 'function' && !BUILT_IN_FUNCTIONS.has(name)) {
      if (name.includes('::')) throw machine.error(at, this.lacksEntity(name));
      const schemas = this.vocabularies.flatMap(({ functionNames }) => functionNames);
      const own = this.scope.everyDeclaration().flatMap((each) => (each.kind === 'function' ? each.name : []));
      const valid = [...own, ...BUILT_INS.keys(), ...ADDED_FUNCTIONS.keys(), ...BUILT_IN_FUNCTIONS.keys(), ...schemas];
      throw machine.error(at, `There is no function or procedure ${name}.${suggestion(name, valid)}`);
    }
    if (machine.source === machine.target) return undefined;
    const actuals = parameters.map((parameter) => compileExpression(parameter, context));
    const names = parameters.map(({ at }, i): ExpressionOf<'name'> => ({ kind: 'name', at, name: `actual ${i}` }));
    const inner = names.reduce(
      (outer, { name }, i) => outer.withVariable(name, context.declaredType(parameters[i])),
      context,
    );
    const code = compileCall({ ...call, parameters: names }, inner);
    return (frame) => {
      const values = actuals.map((actual) => actual(frame));
      const callee = new Frame(homeOf(values) ?? frame.runtime, null);
      values.forEach((value, i) => (callee.slots[context.nextSlot + i] = value));
      return code(callee);
    };
  }

  /** In a query `mm` goes by the unit of SELF. Here it goes by a second parameter, or by whose attribute it is given. */
  private addedCall({ name, at, parameters }: ExpressionOf<'call'>, context: Context): Code {
    const apply = ADDED_FUNCTIONS.get(name);
    if (!apply || parameters.length < 1 || parameters.length > (name === 'mm' ? 2 : 1))
      throw this.machine.error(at, `${name} takes one parameter${name === 'mm' ? ' or two' : ''}.`);
    let path = parameters[0];
    while (path.kind === 'index') path = path.of;
    const given = name !== 'mm' ? undefined : (parameters.at(1) ?? (path.kind === 'attribute' ? path.of : undefined));
    const [actual, owner] = [compileExpression(parameters[0], context), given && compileExpression(given, context)];
    return (frame) => {
      const value = actual(frame);
      const self = owner?.(frame) ?? null;
      if (name === 'mm' && !owner) throw new Stop('Say whose unit is meant: mm(x.radius), or mm(length, x).');
      const home = homeOf([self, value]) ?? this.machine.source;
      if (value instanceof Persistent) value.refresh();
      return apply(value, new Frame(home, self), home.sizes);
    };
  }
}
