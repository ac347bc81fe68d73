import type { Evaluator } from '../../express';
import { NotEvaluable } from '../../express';
import { findAttribute, originalOf } from '../../express/dictionary/declarations';
import type { Algorithm, DefinedType, Entity } from '../../express/dictionary/declarations';
import { show } from '../../express/evaluator/datum';
import type { EntityValue } from '../../express/evaluator/datum';
import type { WhereRule } from '../../express/syntax/ast';
import { NAME, tokenize } from '../../express/syntax/lexer';
import { listed } from './wording';

const MAX_RULE_TEXT = 240;

type Owner = Entity | DefinedType | Algorithm;

export function subjectOf({ id, layout }: EntityValue): string {
  return layout.records.length === 1 ? `#${id} ${layout.records[0].name}` : `#${id}`;
}

function sourceOf({ scope }: Owner, { at, end }: WhereRule): string {
  return scope.schema.source.text.slice(at, end);
}

export function ruleName(owner: Owner, rule: WhereRule): string {
  return `${owner.name}.${rule.label}`;
}

/** On one line, and without the schema's name, which fills most of a rule that asks for types. */
export function ruleText(owner: Owner, rule: WhereRule): string {
  const text = sourceOf(owner, rule)
    .replace(/('[^']*')|--.*/g, '$1')
    .replaceAll(`'${owner.scope.schema.name.toUpperCase()}.`, "'")
    .replace(/''\s*\+\s*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return text.length > MAX_RULE_TEXT ? `${text.slice(0, MAX_RULE_TEXT)}…` : text;
}

/** The values of the attributes that the rule names, such as "red is 1.5"; or nothing. */
export function ruleValues(entity: Entity, rule: WhereRule, self: EntityValue, evaluator: Evaluator): string {
  const { kinds, texts } = tokenize(sourceOf(entity, rule), () => undefined);
  // After a point stands the attribute of another instance, unless it is `SELF.name` or `SELF\entity.name`.
  const isOwn = (i: number) => kinds[i - 1] !== '.' || kinds[i - 2] === 'self' || kinds[i - 4] === 'self';
  const names = new Set(texts.filter((_, i) => kinds[i] === NAME && isOwn(i)));
  const values = [...names].flatMap((name) => {
    const attribute = findAttribute(entity, name);
    const member = attribute && self.layout.members.get(originalOf(attribute));
    if (!member) return [];
    const value = evaluator.attempt(() => evaluator.instances.read(self, member));
    return value instanceof NotEvaluable ? [] : `${name} is ${show(value)}`;
  });
  return listed(values, 'and');
}
