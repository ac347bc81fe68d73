import { NotEvaluable } from '../../express';
import type { Outcome } from '../../express';
import type { ModelContext } from '../check';
import { finding } from '../finding';
import { RULE_CODES } from './codes';
import { counted } from './wording';

const MAX_EXAMPLES = 20;

/** Counts the outcomes of one check's rules, and keeps those without one for a limitation each. */
export class Tally {
  private readonly unevaluated = new Map<string, { reason: string; count: number; examples: number[] }>();

  constructor(private readonly context: ModelContext) {}

  /** Returns whether the rule is broken. A global rule has no `id`. */
  fails(outcome: Outcome, rule: string, id?: number): boolean {
    const { ruleTotals } = this.context;
    if (outcome instanceof NotEvaluable) {
      if (ruleTotals) ruleTotals.notEvaluated++;
      if (!outcome.liesInFile) this.note(rule, outcome.message, id);
    } else if (ruleTotals) ruleTotals[outcome === true ? 'passed' : outcome === false ? 'failed' : 'unknown']++;
    return outcome === false;
  }

  reportUnevaluated(): void {
    for (const [rule, { reason, count, examples }] of this.unevaluated) {
      const extent = count > 0 ? ` for ${counted(count, 'instance')}` : '';
      const message = `The rule ${rule} was not evaluated${extent}: ${reason}.`;
      this.context.report(finding(RULE_CODES.notEvaluated, message, examples, { rule }));
    }
  }

  private note(rule: string, reason: string, id: number | undefined): void {
    const entry = this.unevaluated.get(rule) ?? { reason, count: 0, examples: [] };
    this.unevaluated.set(rule, entry);
    if (id !== undefined && entry.count++ < MAX_EXAMPLES) entry.examples.push(id);
  }
}
