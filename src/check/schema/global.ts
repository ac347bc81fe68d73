import type { Work } from '../../base/work';
import { Evaluator } from '../../express';
import type { Schema } from '../../express';
import type { Algorithm } from '../../express/dictionary/declarations';
import type { ClauseOutcome } from '../../express/evaluator/global-rules';
import type { Check } from '../check';
import { finding } from '../finding';
import { RULE_CODES } from './codes';
import { isForeign } from './context';
import type { SchemaContext } from './context';
import { withoutForeignInstances } from './foreign-instances';
import { ruleName, ruleText } from './rule-wording';
import { Tally } from './tally';
import { counted, listed } from './wording';

/** A rule of another schema comes along if all the entities after its FOR do (11.4.3). */
function globalRules({ scope, named }: Schema): Algorithm[] {
  const visible = new Set(scope.names.values());
  const isVisible = (name: string, rule: Algorithm) => {
    const entity = rule.scope.find(name);
    return rule.scope === scope || (entity !== undefined && visible.has(entity));
  };
  return [...new Set(named.values())].flatMap((each) =>
    each.kind === 'rule' && each.syntax.populations.every(({ name }) => isVisible(name, each)) ? each : [],
  );
}

function offendersText(offenders: readonly number[]): string {
  if (offenders.length === 0) return '';
  const names = offenders.map((id) => `#${id}`);
  return ` It finds ${counted(offenders.length, 'instance')} at fault: ${listed(names, 'and')}.`;
}

function* outcomesOf(rule: Algorithm, evaluator: Evaluator, progress: number): Work<ClauseOutcome[]> {
  const work = evaluator.testGlobal(rule);
  for (;;) {
    yield progress;
    const step = work.next();
    if (step.done) return step.value;
  }
}

export const GLOBAL_CHECK: Check<SchemaContext> = {
  task: 'Checking global rules',
  level: 3,
  codes: [RULE_CODES.global, RULE_CODES.notEvaluated],
  *run(context) {
    const { model, schema, report } = context;
    if (isForeign(model, schema)) return;
    const evaluator = new Evaluator(schema, model);
    const narrower = withoutForeignInstances(context);
    const tally = new Tally(context);
    const rules = globalRules(schema);
    for (const [i, declaration] of rules.entries()) {
      let outcomes = yield* outcomesOf(declaration, narrower ?? evaluator, i / rules.length);
      if (narrower && outcomes.some(({ outcome }) => outcome !== true)) {
        const again = yield* outcomesOf(declaration, evaluator, i / rules.length);
        outcomes = outcomes.map((first, k) => (first.outcome === true ? first : again[k]));
      }
      for (const { clause, outcome, offenders } of outcomes) {
        const rule = ruleName(declaration, clause);
        if (!tally.fails(outcome, rule)) continue;
        const message = `The file breaks the global rule ${rule}: ${ruleText(declaration, clause)}.${offendersText(offenders)}`;
        report(finding(RULE_CODES.global, message, offenders, { rule }));
      }
    }
    tally.reportUnevaluated();
  },
};
