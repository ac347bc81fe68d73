import { Evaluator, NotEvaluable } from '../../express';
import { isAggregateType } from '../../express/dictionary/declarations';
import type { Attribute } from '../../express/dictionary/declarations';
import type { Layout } from '../../express/dictionary/layout';
import type { EntityValue } from '../../express/evaluator/datum';
import type { Check } from '../check';
import { finding } from '../finding';
import { RULE_CODES } from './codes';
import { isForeign } from './context';
import type { SchemaContext } from './context';
import { subjectOf } from './rule-wording';
import { Tally } from './tally';
import { counted, expectedSize } from './wording';

const MAX_USERS_NAMED = 20;

/** Most inverse attributes admit any number of users, and so are no rule. */
function isBounded({ kind, type }: Attribute): boolean {
  if (kind !== 'inverse') return false;
  if (!isAggregateType(type)) return true;
  const [low, high] = type.bounds ?? [];
  return low !== undefined && !(low.kind === 'integer' && low.value === 0 && high?.kind === '?');
}

function boundedInverses({ members }: Layout): Attribute[] {
  return [...members.values()].flatMap((member) => member.declarations.filter(isBounded));
}

function usersAndBounds(self: EntityValue, attribute: Attribute, evaluator: Evaluator) {
  const { type, owner } = attribute;
  const bounds = isAggregateType(type) ? evaluator.bounds(type, owner, self) : [1, 1];
  const users = evaluator.instances.inverseUsers(self, attribute).map((user) => user.id);
  return { users, least: bounds?.[0] ?? 0, most: bounds?.[1] ?? Infinity };
}

function roleName({ type, inverts }: Attribute): string {
  const user = isAggregateType(type) ? type.element : type;
  return `${'name' in user ? user.name : ''}.${inverts?.name}`;
}

export const INVERSE_CHECK: Check<SchemaContext> = {
  task: 'Checking INVERSE attributes',
  level: 1,
  codes: [RULE_CODES.inverse, RULE_CODES.notEvaluated],
  *run(context) {
    const { model, schema, report } = context;
    if (isForeign(model, schema)) return;
    const evaluator = new Evaluator(schema, model);
    const tally = new Tally(context);
    const ids = model.idsWhere((type) => boundedInverses(schema.layoutOf(type)).length > 0);
    for (const [i, id] of ids.entries()) {
      if (evaluator.budget.isPauseDue()) yield i / ids.length;
      const self = evaluator.instances.get(id);
      for (const attribute of boundedInverses(self.layout)) {
        const rule = `${attribute.owner.name}.${attribute.name}`;
        const found = evaluator.attempt(() => usersAndBounds(self, attribute, evaluator));
        if (found instanceof NotEvaluable) {
          tally.fails(found, rule, id);
          continue;
        }
        const { users, least, most } = found;
        if (!tally.fails(users.length >= least && users.length <= most, rule, id)) continue;
        const uses = `it is used ${counted(users.length, 'time')} as ${roleName(attribute)}`;
        const message = `${subjectOf(self)} breaks the INVERSE attribute ${rule}: ${uses}, but expected ${expectedSize(users.length, least, most)}.`;
        report(finding(RULE_CODES.inverse, message, [...new Set([id, ...users.slice(0, MAX_USERS_NAMED)])], { rule }));
      }
    }
    tally.reportUnevaluated();
  },
};
