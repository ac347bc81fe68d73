import { count } from '../base/wording';
import type { NotEvaluable } from '../express';
import { show } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';

/** What could not be evaluated must not pass for no match, or for no value. */
export class Omissions {
  readonly remarks: string[] = [];
  private readonly failures = new Map<string, { places: Set<number>; example: string }>();

  /** `what` is the condition or a column, in words. */
  add(what: string, index: number, element: Datum, { message }: NotEvaluable): void {
    const known = this.failures.get(what);
    if (known) known.places.add(index);
    else this.failures.set(what, { places: new Set([index]), example: `For ${show(element)}, ${message}.` });
  }

  get notes(): string[] {
    const failures = Array.from(
      this.failures,
      ([what, { places, example }]) =>
        `${what} could not be evaluated for ${count(places.size, 'element')}. ${example}`,
    );
    return [...this.remarks, ...failures];
  }
}
