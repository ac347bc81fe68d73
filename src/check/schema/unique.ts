import { Evaluator, NotEvaluable } from '../../express';
import { originalOf } from '../../express/dictionary/declarations';
import type { Entity } from '../../express/dictionary/declarations';
import { elementKey, show, UNKNOWN } from '../../express/evaluator/datum';
import type { Check } from '../check';
import { finding } from '../finding';
import { RULE_CODES } from './codes';
import { isForeign } from './context';
import type { SchemaContext } from './context';
import { subjectOf } from './rule-wording';
import { Tally } from './tally';
import { listed } from './wording';

type UniqueRule = Entity['unique'][number];

export const UNIQUE_CHECK: Check<SchemaContext> = {
  task: 'Checking UNIQUE rules',
  level: 1,
  codes: [RULE_CODES.unique, RULE_CODES.notEvaluated],
  *run(context) {
    const { model, schema, report } = context;
    if (isForeign(model, schema)) return;
    const evaluator = new Evaluator(schema, model);
    const { instances, budget } = evaluator;
    const tally = new Tally(context);
    /** The first instance with each combination of values. */
    const holders = new Map<UniqueRule, Map<string, number>>();

    const check = (id: number, entity: Entity, unique: UniqueRule) => {
      const self = instances.get(id);
      const rule = `${entity.name}.${unique.label}`;
      const values = evaluator.attempt(() =>
        unique.attributes.map((attribute) => {
          const member = self.layout.members.get(originalOf(attribute));
          return member ? instances.read(self, member) : null;
        }),
      );
      if (values instanceof NotEvaluable) return tally.fails(values, rule, id);
      if (values.length === 0 || values.includes(null)) return tally.fails(UNKNOWN, rule, id);
      const firsts = holders.get(unique) ?? new Map<string, number>();
      holders.set(unique, firsts);
      const key = JSON.stringify(values.map(elementKey));
      const first = firsts.get(key);
      tally.fails(first === undefined, rule, id);
      if (first === undefined) return firsts.set(key, id);
      const shared = unique.attributes.map(({ name }, i) => `${name} ${show(values[i])}`);
      const message = `${subjectOf(self)} breaks the UNIQUE rule ${rule}: #${first} also has ${listed(shared, 'and')}.`;
      return report(finding(RULE_CODES.unique, message, [id, first], { rule }));
    };

    const ids = model.idsWhere((type) => [...schema.layoutOf(type).entities].some(({ unique }) => unique.length > 0));
    for (const [i, id] of ids.entries()) {
      if (budget.isPauseDue()) yield i / ids.length;
      for (const entity of instances.get(id).layout.entities)
        for (const unique of entity.unique) check(id, entity, unique);
    }
    tally.reportUnevaluated();
  },
};
