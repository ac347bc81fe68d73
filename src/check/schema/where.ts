import { Evaluator, NotEvaluable } from '../../express';
import type { Outcome } from '../../express';
import { isAggregateType } from '../../express/dictionary/declarations';
import type { DefinedType, Entity, Type } from '../../express/dictionary/declarations';
import type { Layout, Member } from '../../express/dictionary/layout';
import { choicesOf } from '../../express/dictionary/selects';
import { Aggregate, Item, plain, show, Tagged } from '../../express/evaluator/datum';
import type { Datum, EntityValue } from '../../express/evaluator/datum';
import type { WhereRule } from '../../express/syntax/ast';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';
import { isForeign } from './context';
import type { SchemaContext } from './context';
import { ruleName, ruleText, ruleValues } from './rule-wording';
import { counted } from './wording';

const WHERE: Code = {
  code: 'rule.where',
  level: 2,
  severity: 'violation',
  title: 'WHERE rule broken',
  explanation:
    'An instance or one of its values breaks a condition that the schema sets for its entity or type, such as a radius that is not positive.',
};

const NOT_EVALUATED: Code = {
  code: 'rule.not-evaluated',
  level: 2,
  severity: 'limitation',
  title: 'Rule not evaluated',
  explanation:
    'A rule took too many steps, or is faulty in the schema. The instances named have neither passed nor failed it.',
};

/** Rules differ in cost a millionfold, so the pause comes by the work done. */
const STEPS_PER_PAUSE = 20_000;
const MAX_EXAMPLES = 20;

/** The rules that apply to every instance of one layout. */
interface Plan {
  readonly rules: readonly { entity: Entity; rule: WhereRule }[];
  /** Attributes whose type has rules, with that type. */
  readonly typed: readonly { member: Member; type: Type }[];
}

class Rules {
  readonly evaluator: Evaluator;
  private readonly plans = new Map<Layout, Plan>();
  private readonly ruledTypes = new Map<Type, boolean>();
  private readonly unevaluated = new Map<string, { reason: string; count: number; examples: number[] }>();

  constructor(private readonly context: SchemaContext) {
    this.evaluator = new Evaluator(context.schema, context.model);
  }

  planFor(layout: Layout): Plan {
    let plan = this.plans.get(layout);
    if (plan) return plan;
    const written = [...layout.members.values()].filter(({ effective }) => effective.kind === 'explicit');
    plan = {
      rules: [...layout.entities].flatMap((entity) => entity.syntax.where.map((rule) => ({ entity, rule }))),
      typed: written.flatMap((member) =>
        member.declarations.filter(({ type }) => this.hasRules(type)).map(({ type }) => ({ member, type })),
      ),
    };
    this.plans.set(layout, plan);
    return plan;
  }

  check(id: number): void {
    const { evaluator } = this;
    const self = evaluator.instances.get(id);
    const { rules, typed } = this.planFor(self.layout);
    for (const { entity, rule } of rules) {
      if (!this.fails(evaluator.test(entity, rule, self), entity, rule, id)) continue;
      const values = ruleValues(entity, rule, self, evaluator);
      this.violation(self, entity, rule, values && ` Here ${values}.`);
    }
    for (const { member, type } of typed) {
      const value = evaluator.attempt(() => evaluator.instances.read(self, member));
      if (!(value instanceof NotEvaluable)) this.checkValue(value, type, self, member);
      else this.note(`${member.original.owner.name}.${member.original.name}`, value, id);
    }
  }

  reportUnevaluated(): void {
    for (const [rule, { reason, count, examples }] of this.unevaluated) {
      const message = `The rule ${rule} was not evaluated for ${counted(count, 'instance')}: ${reason}.`;
      this.context.report(finding(NOT_EVALUATED, message, examples, { rule }));
    }
  }

  private hasRules(type: Type): boolean {
    let known = this.ruledTypes.get(type);
    if (known !== undefined) return known;
    // A type may contain itself. Assuming rules there only costs a look.
    this.ruledTypes.set(type, true);
    if (type.kind === 'type') known = type.syntax.where.length > 0 || this.hasRules(type.underlying);
    // The value may be of a narrower type than any that the select lists.
    else if (type.kind === 'select') known = choicesOf(type).types.size > 0;
    else known = isAggregateType(type) && this.hasRules(type.element);
    this.ruledTypes.set(type, known);
    return known;
  }

  private checkValue(value: Datum, type: Type, self: EntityValue, member: Member): void {
    if (value === null || !this.hasRules(type)) return;
    if (type.kind === 'type') {
      for (const rule of type.syntax.where) {
        if (!this.fails(this.evaluator.test(type, rule, value), type, rule, self.id)) continue;
        this.violation(self, type, rule, ` Here ${member.original.name} holds ${show(value)}.`);
      }
      this.checkValue(value, type.underlying, self, member);
    } else if (isAggregateType(type)) {
      const aggregate = plain(value);
      if (aggregate instanceof Aggregate)
        for (const item of aggregate.items) this.checkValue(item, type.element, self, member);
    } else if ((value instanceof Tagged || value instanceof Item) && value.type) {
      this.checkValue(value, value.type, self, member);
    }
  }

  private fails(outcome: Outcome, owner: Entity | DefinedType, rule: WhereRule, id: number): boolean {
    if (outcome instanceof NotEvaluable) this.note(ruleName(owner, rule), outcome, id);
    return outcome === false;
  }

  private note(rule: string, { obstacle, message }: NotEvaluable, id: number): void {
    // Faulty and uncovered instances have their findings from the syntax and structure checks.
    if (obstacle === 'data' || obstacle === 'uncovered') return;
    const tally = this.unevaluated.get(rule) ?? { reason: message, count: 0, examples: [] };
    this.unevaluated.set(rule, tally);
    if (tally.count++ < MAX_EXAMPLES) tally.examples.push(id);
  }

  private violation({ id, layout }: EntityValue, owner: Entity | DefinedType, rule: WhereRule, values: string): void {
    const name = ruleName(owner, rule);
    const subject = layout.records.length === 1 ? `#${id} ${layout.records[0].name}` : `#${id}`;
    const message = `${subject} breaks the rule ${name}: ${ruleText(owner, rule)}.${values}`;
    this.context.report(finding(WHERE, message, [id], { rule: name }));
  }
}

export const WHERE_CHECK: Check<SchemaContext> = {
  task: 'Checking WHERE rules',
  level: 2,
  codes: [WHERE, NOT_EVALUATED],
  *run(context) {
    const { model, schema } = context;
    if (isForeign(model, schema)) return;
    const rules = new Rules(context);
    const { budget } = rules.evaluator;
    const ids = model.idsWhere((type) => {
      const plan = rules.planFor(schema.layoutOf(type));
      return plan.rules.length + plan.typed.length > 0;
    });
    let pause = 0;
    for (let i = 0; i < ids.length; i++) {
      if (budget.total >= pause) {
        pause = budget.total + STEPS_PER_PAUSE;
        yield i / ids.length;
      }
      rules.check(ids[i]);
    }
    rules.reportUnevaluated();
  },
};
