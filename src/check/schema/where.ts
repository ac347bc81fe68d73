import { Evaluator, NotEvaluable } from '../../express';
import type { Outcome } from '../../express';
import type { DefinedType, Entity, Type } from '../../express/dictionary/declarations';
import type { Layout, Member } from '../../express/dictionary/layout';
import { Tagged, plain, show } from '../../express/evaluator/datum';
import type { Datum, EntityValue } from '../../express/evaluator/datum';
import type { WhereRule } from '../../express/syntax/ast';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Severity } from '../finding';
import { RULE_CODES } from './codes';
import { isForeign } from './context';
import type { SchemaContext } from './context';
import { withoutForeignInstances } from './foreign-instances';
import { ruleName, ruleText, ruleValues, subjectOf } from './rule-wording';
import { Tally } from './tally';
import { hasRules, visitTypes } from './type-rules';

/** The rules that apply to every instance of one layout. */
interface Plan {
  readonly rules: readonly { entity: Entity; rule: WhereRule; name: string }[];
  /** Attributes whose type has rules, with that type. */
  readonly typed: readonly { member: Member; type: Type }[];
}

class Rules {
  readonly evaluator: Evaluator;
  readonly tally: Tally;
  private readonly narrower: Evaluator | undefined;
  private readonly plans = new Map<Layout, Plan>();

  constructor(private readonly context: SchemaContext) {
    this.evaluator = new Evaluator(context.schema, context.model);
    this.narrower = withoutForeignInstances(context);
    this.tally = new Tally(context);
  }

  planFor(layout: Layout): Plan {
    let plan = this.plans.get(layout);
    if (plan) return plan;
    const written = [...layout.members.values()].filter(({ effective }) => effective.kind === 'explicit');
    plan = {
      rules: [...layout.entities].flatMap((entity) =>
        entity.syntax.where.map((rule) => ({ entity, rule, name: ruleName(entity, rule) })),
      ),
      typed: written.flatMap((member) =>
        member.declarations.filter(({ type }) => hasRules(type)).map(({ type }) => ({ member, type })),
      ),
    };
    this.plans.set(layout, plan);
    return plan;
  }

  check(id: number): void {
    const { evaluator, tally } = this;
    const self = evaluator.instances.get(id);
    const { rules, typed } = this.planFor(self.layout);
    for (const { entity, rule, name } of rules) {
      if (!tally.fails(this.test(entity, rule, self), name, id)) continue;
      const values = ruleValues(entity, rule, self, evaluator);
      this.breach(self, entity, rule, values && ` Here ${values}.`);
    }
    for (const { member, type } of typed) {
      const { owner, name } = member.original;
      const value = evaluator.attempt(() => evaluator.instances.read(self, member));
      if (value instanceof NotEvaluable) tally.fails(value, `${owner.name}.${name}`, id);
      else visitTypes(value, type, this.passes, (each, part) => this.checkValue(part, each, self, name));
    }
  }

  isPauseDue(): boolean {
    return this.evaluator.budget.isPauseDue() || this.narrower?.budget.isPauseDue() === true;
  }

  private test(entity: Entity, rule: WhereRule, self: EntityValue): Outcome {
    const { evaluator, narrower } = this;
    return narrower?.test(entity, rule, narrower.instances.get(self.id)) === true || evaluator.test(entity, rule, self);
  }

  private readonly passes = (type: DefinedType, value: Datum) =>
    type.syntax.where.every((rule) => this.evaluator.test(type, rule, value) !== false);

  private checkValue(value: Datum, type: DefinedType, self: EntityValue, attribute: string): void {
    for (const rule of type.syntax.where) {
      if (!this.tally.fails(this.evaluator.test(type, rule, value), ruleName(type, rule), self.id)) continue;
      const holds = ` Here ${attribute} holds ${show(value)}`;
      if (!this.isListedInLowerCase(value, type, rule)) this.breach(self, type, rule, `${holds}.`);
      else this.breach(self, type, rule, `${holds}, which differs only in case.`, 'warning');
    }
  }

  /** `SELF IN ['left', 'right']` makes an enumeration of a string, and Part 21 writes enumerations in capitals. */
  private isListedInLowerCase(value: Datum, type: DefinedType, rule: WhereRule): boolean {
    const text = plain(value);
    const { condition } = rule;
    if (typeof text !== 'string' || condition.kind !== 'binary' || condition.operator !== 'in') return false;
    return (
      condition.left.kind === 'self' && this.evaluator.test(type, rule, new Tagged(type, text.toLowerCase())) === true
    );
  }

  private breach(
    self: EntityValue,
    owner: Entity | DefinedType,
    rule: WhereRule,
    values: string,
    severity: Severity = 'violation',
  ): void {
    const name = ruleName(owner, rule);
    const message = `${subjectOf(self)} breaks the rule ${name}: ${ruleText(owner, rule)}.${values}`;
    this.context.report(finding(RULE_CODES.where, message, [self.id], { rule: name, severity }));
  }
}

export const WHERE_CHECK: Check<SchemaContext> = {
  task: 'Checking WHERE rules',
  level: 2,
  codes: [RULE_CODES.where, RULE_CODES.notEvaluated],
  *run(context) {
    const { model, schema } = context;
    if (isForeign(model, schema)) return;
    const rules = new Rules(context);
    const ids = model.idsWhere((type) => {
      const plan = rules.planFor(schema.layoutOf(type));
      return plan.rules.length + plan.typed.length > 0;
    });
    for (let i = 0; i < ids.length; i++) {
      if (rules.isPauseDue()) yield i / ids.length;
      rules.check(ids[i]);
    }
    rules.tally.reportUnevaluated();
  },
};
