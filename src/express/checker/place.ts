import type { Diagnostic } from '../diagnostics';
import type { Type } from '../dictionary/declarations';
import type { Scope } from '../dictionary/scope';
import type { Name } from '../syntax/ast';
import { describe, Fit } from './compatibility';
import type { Kinship } from './compatibility';

/** What the check of one schema shares. */
export interface Review {
  /** Left out, only names are checked. */
  readonly kinship?: Kinship;
  report(severity: Diagnostic['severity'], at: number, message: string): void;
  /** `what` completes "There is no …". */
  undeclared(name: Name, what: string): void;
}

/** A place in a schema, with what is visible there. */
export interface Place {
  readonly review: Review;
  readonly scope: Scope;
  readonly self?: Type;
  readonly variables?: Variables;
  readonly inLoop?: boolean;
}

interface Variables {
  readonly name: string;
  readonly type: Type;
  readonly outer?: Variables;
}

export function withVariable(place: Place, name: string, type: Type): Place {
  return { ...place, variables: { name, type, outer: place.variables } };
}

export function variableType({ variables }: Place, name: string): Type | undefined {
  while (variables && variables.name !== name) variables = variables.outer;
  return variables?.type;
}

export function undeclared(place: Place, name: Name, what: string): void {
  if (!place.scope.excuses(name.name)) place.review.undeclared(name, what);
}

/** `what` is the subject of the message, such as "The condition". */
export function requireType({ review }: Place, at: number, actual: Type, expected: Type, what: string): void {
  const fit = review.kinship?.fit(actual, expected) ?? Fit.possible;
  if (fit === Fit.possible) return;
  const message = `${what} must be ${describe(expected)}, but is ${describe(actual)}.`;
  review.report(fit === Fit.alien ? 'error' : 'warning', at, message);
}
