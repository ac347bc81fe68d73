import type { Type } from '../dictionary/declarations';
import type { Expression, Statement } from '../syntax/ast';
import { LOGICAL, NUMBER } from './compatibility';
import { checkAs, checkParameters, signatureOf, typeOf } from './expressions';
import { comparison } from './operators';
import { undeclared, variableType, withVariable } from './place';
import type { Place } from './place';
import { PROCEDURES } from './signatures';

type StatementOf<Kind> = Statement & { kind: Kind };

export function checkBlock(statements: readonly Statement[], place: Place): void {
  for (const statement of statements) checkStatement(statement, place);
}

function checkStatement(statement: Statement, place: Place): void {
  switch (statement.kind) {
    case 'assign':
      checkAs(statement.value, typeOf(statement.target, place), 'The value assigned', place);
      return requireVariable(statement.target, place);
    case 'call':
      return checkCall(statement, place);
    case 'alias':
      return checkBlock(statement.body, withVariable(place, statement.name, typeOf(statement.target, place)));
    case 'block':
      return checkBlock(statement.body, place);
    case 'if':
      checkAs(statement.condition, LOGICAL, 'The condition', place);
      return checkBlock([...statement.body, ...statement.otherwise], place);
    case 'case':
      return checkCase(statement, typeOf(statement.selector, place), place);
    case 'repeat':
      return checkRepeat(statement, place);
    case 'return':
      return checkReturn(statement, place);
    default:
      if (place.inLoop) return;
      place.review.report('error', statement.at, `${statement.kind.toUpperCase()} belongs inside a REPEAT.`);
  }
}

/** An undeclared name has been reported at this very place, and a place is reported only once. */
function requireVariable(target: Expression, place: Place): void {
  while ('of' in target) target = target.of;
  if (target.kind === 'name' && variableType(place, target.name)) return;
  place.review.report('error', target.at, 'Only a variable or a parameter can be assigned to.');
}

function checkCall(call: StatementOf<'call'>, place: Place): void {
  const found = place.scope.find(call.name);
  const signature = PROCEDURES.get(call.name) ?? (found?.kind === 'procedure' ? signatureOf(found) : undefined);
  if (!signature) undeclared(place, call, 'procedure');
  checkParameters(call, signature, place);
  call.parameters.forEach((actual, i) => signature?.changes?.includes(i) && requireVariable(actual, place));
}

function checkCase({ cases, otherwise }: StatementOf<'case'>, selector: Type, place: Place): void {
  for (const { labels, action } of cases) {
    for (const label of labels) comparison(label.at, selector, typeOf(label, place), place);
    checkStatement(action, place);
  }
  if (otherwise) checkStatement(otherwise, place);
}

function checkRepeat(repeat: StatementOf<'repeat'>, place: Place): void {
  const { increment } = repeat;
  for (const limit of [increment?.from, increment?.to, increment?.by]) {
    if (limit) checkAs(limit, NUMBER, 'A bound or step of REPEAT', place);
  }
  const inside = { ...(increment ? withVariable(place, increment.variable, NUMBER) : place), inLoop: true };
  for (const condition of [repeat.while, repeat.until])
    if (condition) checkAs(condition, LOGICAL, 'The condition', inside);
  checkBlock(repeat.body, inside);
}

function checkReturn({ value, at }: StatementOf<'return'>, place: Place): void {
  const { algorithm } = place.scope;
  if (algorithm?.kind !== 'function') {
    if (value) place.review.report('error', at, 'Only a function returns a value.');
  } else if (value) checkAs(value, algorithm.result, `The result of ${algorithm.name}`, place);
  else place.review.report('error', at, `The function ${algorithm.name} must return a value.`);
}
